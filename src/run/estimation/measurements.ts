// What was measured, and how far a run is from it.
import { InputError } from '../../errors.js';
import { openMeshFile } from '../../formats/mesh-file.js';
import { triangleArea } from '../../mesh/sphere.js';
import type { Case } from '../../model/case.js';
import { readField } from '../../model/fields.js';
import { seconds } from '../../model/schedule.js';
import type { Frame } from '../../solver/observer.js';
import type { UserSession } from '../../user/session.js';

export const MEASURED = ['depth', 'u', 'v'] as const;
type Measured = (typeof MEASURED)[number];

export type Measurement = Readonly<Record<Measured | `${Measured}Weight`, Float64Array>>;
export type State = Pick<Frame, 'step' | 'time' | Measured>;

/** In seconds. TELEMAC's. */
const SAME_TIME = 1e-3;
/** A time in a file of single precision is only this near. */
const SINGLE_ROUNDING = 1e-7;

/** The values of the frame at the same time, each weighed by its node's area. */
export function fromReferenceFile({ mesh }: Case, file: string): (state: State) => Measurement {
  const reference = openMeshFile(file);
  const areas = new Float64Array(mesh.nodeCount);
  mesh.corners.forEach((node, corner) => (areas[node] += triangleArea(mesh, Math.floor(corner / 3)) / 3));
  return ({ time }) => {
    const frame = reference.times.findLastIndex(
      (at) => Math.abs(at - time) <= SAME_TIME + SINGLE_ROUNDING * Math.abs(time),
    );
    if (frame < 0) {
      const remedy =
        "It needs one at the end of the run or, without 'STEADY', at each time that the results are saved.";
      throw new InputError({ file }, `the REFERENCE FILE has no frame at ${seconds(time)}.`, remedy);
    }
    const [depth, u, v] = MEASURED.map((name) => {
      const values = readField(reference, frame, name);
      if (values) return values;
      throw new InputError(
        { file },
        'PARAMETER ESTIMATION needs the WATER DEPTH, VELOCITY U and VELOCITY V in this file.',
      );
    });
    return { depth, u, v, depthWeight: areas, uWeight: areas, vWeight: areas };
  };
}

export function fromUserCode({ mesh }: Case, user: UserSession): (state: State) => Measurement {
  return ({ step, time }) => {
    const names = MEASURED.flatMap((name) => [name, `${name}Weight`]);
    const measurement = Object.fromEntries(names.map((name) => [name, new Float64Array(mesh.nodeCount)]));
    user.measure(step, time, measurement);
    for (const [name, values] of Object.entries(measurement)) {
      const node = values.findIndex((value) => !Number.isFinite(value) || (value < 0 && name.endsWith('Weight')));
      if (node >= 0)
        throw new InputError({ file: user.origin }, `the measurement ${name} is ${values[node]} at node ${node + 1}.`);
    }
    return measurement as Measurement;
  };
}

/** The weighted differences at the nodes that have a weight, and the greatest plain difference of each variable. */
export function compare(
  { settings }: Case,
  state: State,
  measurement: Measurement,
): { residuals: number[]; errors: number[] } {
  const celerity = (depth: number): number => Math.sqrt(settings['GRAVITY ACCELERATION'] * Math.max(depth, 0));
  const residuals: number[] = [];
  const errors = MEASURED.map((name) => {
    const term = name === 'depth' && settings['COST FUNCTION'] === 2 ? celerity : Number;
    const [computed, measured] = [state[name], measurement[name]];
    let error = 0;
    measurement[`${name}Weight`].forEach((weight, node) => {
      if (weight === 0) return;
      residuals.push(Math.sqrt(weight) * (term(computed[node]) - term(measured[node])));
      error = Math.max(error, Math.abs(computed[node] - measured[node]));
    });
    return error;
  });
  return { residuals, errors };
}
