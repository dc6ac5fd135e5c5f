import { OpenBoundaries } from '../../physics/open-boundaries.js';
import { planSources } from '../../physics/sources/sources.js';
import type { MethodMaker } from '../method.js';
import { Pace } from './pace.js';
import { ElementStepper } from './stepper.js';
import { Watch } from './watch.js';

export const finiteElements: MethodMaker = (model, warn) => {
  const open = new OpenBoundaries(model);
  const watch = new Watch(model, open, warn);
  const attachSources = model.settings.PROPAGATION ? planSources(model, warn) : undefined;
  const pace = new Pace(model);
  return {
    buildStepper: (subdomain) => new ElementStepper(model, subdomain, open, watch, pace, attachSources),
    longestStep: pace.isVariable ? () => pace.longestStep() : undefined,
    finish: () => watch.finish(),
  };
};
