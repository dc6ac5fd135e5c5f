import type { Case } from '../../model/case.js';
import { OpenBoundaries } from '../../physics/open-boundaries.js';
import { planParticles } from '../../physics/particles/particles.js';
import { planSources } from '../../physics/sources/sources.js';
import { planTracers } from '../../physics/tracers/tracers.js';
import type { Method } from '../method.js';
import { describeNode } from '../survey.js';
import { checkBoundaryCodes } from './boundary-codes.js';
import { Clock } from './clock.js';
import { Outside } from './outside.js';
import { chooseScheme } from './schemes.js';
import { type VolumeRun, VolumeStepper } from './stepper.js';
import { rounded, Watch } from './watch.js';

export function finiteVolumes(model: Case, warn: (text: string) => void): Method {
  checkBoundaryCodes(model, warn);
  warnOfNegativeDepths(model, warn);
  const scheme = chooseScheme(model.settings);
  const outside = new Outside(model, new OpenBoundaries(model));
  const run: VolumeRun = {
    model,
    scheme,
    outside,
    clock: new Clock(model),
    watch: new Watch(model, scheme, outside, () => volumeOf(model, (depth) => Math.max(0, depth)), warn),
    attachParticles: planParticles(model),
    attachTracers: planTracers(model),
    attachSources: planSources(model, warn),
  };
  return {
    buildStepper: (subdomain) => new VolumeStepper(run, subdomain),
    longestStep: () => run.clock.longestStep(),
    finish: () => run.watch.finish(),
  };
}

/** Finite elements may leave them in the results from which the run continues. */
function warnOfNegativeDepths(model: Case, warn: (text: string) => void): void {
  const { depth } = model.initial;
  let lowest = 0;
  for (let node = 1; node < depth.length; node++) if (depth[node] < depth[lowest]) lowest = node;
  if (depth[lowest] >= 0) return;
  warn(
    `The initial depth is negative in places, down to ${rounded(depth[lowest])} m at ${describeNode(model.mesh, lowest)}. ` +
      `Finite volumes start from zero there, which adds ${rounded(volumeOf(model, (h) => Math.max(0, -h)))} m3 of water.`,
  );
}

/** The integral of a function of the initial depth. */
function volumeOf({ mesh, initial }: Case, part: (depth: number) => number): number {
  const { x, y, corners } = mesh;
  let volume = 0;
  for (let corner = 0; corner < corners.length; corner += 3) {
    const [a, b, c] = [corners[corner], corners[corner + 1], corners[corner + 2]];
    const area = ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 2;
    volume += (area * (part(initial.depth[a]) + part(initial.depth[b]) + part(initial.depth[c]))) / 3;
  }
  return volume;
}
