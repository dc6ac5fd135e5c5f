import { tidalBoundary } from '../tides/tidal-boundary.js';
import { weirVelocities } from '../sources/boundary-weirs.js';
import type { PointRuleMaker } from './point-rule.js';

/** In the order in which they act. */
export const POINT_RULES: readonly PointRuleMaker[] = [tidalBoundary, weirVelocities];
