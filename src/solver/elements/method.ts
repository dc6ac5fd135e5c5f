import { OpenBoundaries } from '../../physics/open-boundaries.js';
import { planParticles } from '../../physics/particles/particles.js';
import { planSources } from '../../physics/sources/sources.js';
import { planTracers } from '../../physics/tracers/tracers.js';
import type { MethodMaker } from '../method.js';
import { watchTracerSolver } from '../transport/tracer-transport.js';
import { watchTurbulenceSolver } from '../turbulence/turbulence.js';
import { planFlats } from './flats/plan.js';
import { Pace } from './pace.js';
import { type ElementRun, ElementStepper } from './stepper.js';
import { Watch } from './watch.js';

export const finiteElements: MethodMaker = (model, warn) => {
  const open = new OpenBoundaries(model);
  const watch = new Watch(model, open, warn);
  const pace = new Pace(model);
  const propagates = model.settings.PROPAGATION;
  const run: ElementRun = {
    model,
    open,
    watch,
    pace,
    tracerWatch: watchTracerSolver(warn),
    turbulenceWatch: watchTurbulenceSolver(model.settings, warn),
    attachParticles: planParticles(model),
    attachTracers: planTracers(model),
    attachSources: propagates ? planSources(model, warn) : undefined,
    attachFlats: propagates ? planFlats(model) : undefined,
  };
  return {
    buildStepper: (subdomain) => new ElementStepper(run, subdomain),
    longestStep: pace.isVariable ? () => pace.longestStep() : undefined,
    finish() {
      watch.finish();
      run.tracerWatch.finish();
      run.turbulenceWatch.finish();
    },
  };
};
