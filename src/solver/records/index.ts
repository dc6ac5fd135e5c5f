import { courantNumbers } from './courant.js';
import { delwaqRecords } from './delwaq.js';
import { fourierAnalysis } from './fourier.js';
import { limits } from './limits.js';
import { highWater, topSpeed } from './maxima.js';
import { particleTracks } from './particles.js';
import type { RecorderPlan } from './recorder.js';
import { controlSections } from './sections.js';
import { steadyState } from './steady-state.js';

/** Those that may end the run come first, so that the others know the last step for what it is. */
export const RECORDERS: readonly RecorderPlan[] = [
  limits,
  steadyState,
  highWater,
  topSpeed,
  courantNumbers,
  fourierAnalysis,
  controlSections,
  particleTracks,
  delwaqRecords,
];
