import { join } from 'node:path';
import { writeSelafin } from 'telemac2d-wasm';
import { gridMesh } from '../../bench/models/grid-mesh.js';

export const mesh = gridMesh({ width: 40, height: 20, columns: 8, rows: 4, jitter: 0.2 });

/** Each variable is a function of x, y and the time. Returns the path. */
export function writeResults(folder, name, variables, { times = [0, 10], ...description } = {}) {
  const path = join(folder, name);
  const fieldsAt = (time) => Object.values(variables).map((value) => mesh.x.map((x, n) => value(x, mesh.y[n], time)));
  writeSelafin(
    path,
    {
      ...mesh,
      doublePrecision: true,
      variables: Object.keys(variables).map((name) => ({ name, unit: 'M' })),
      ...description,
    },
    times.map((time) => ({ time, fields: fieldsAt(time) })),
  );
  return path;
}

export const plane = (x, y, time) => x + 2 * y + time;
