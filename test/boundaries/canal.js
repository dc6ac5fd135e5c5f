import { gridMesh } from '../../bench/models/grid-mesh.js';
import { WALL } from '../../bench/models/write-model.js';
import { loadCase } from '../../src/model/load-case.js';
import { readSteering } from '../../src/steering/steering.js';
import { ELEMENTS, steps, write } from '../support/run.js';

export const [LENGTH, WIDTH] = [100, 10];
const MESH = gridMesh({ width: LENGTH, height: WIDTH, columns: 20, rows: 2 });

/** A flat canal, 2 m deep. Liquid boundary 1 is its east end, unless that is a wall. */
export function canal(west, east, steering, rest) {
  return {
    mesh: MESH,
    bottom: () => -2,
    codes: (x, y) => {
      const codes = x === 0 ? west : x === LENGTH ? east : WALL;
      return typeof codes === 'function' ? codes(y) : codes;
    },
    ...rest,
    steering: { ...ELEMENTS, ...steps(1, 1), ...steering },
  };
}

export const load = (model) => loadCase(readSteering(write(model)));

/** The values across the canal at x, from south to north. */
export const across = (values, x, mesh = MESH) => [...values].filter((_, node) => mesh.x[node] === x);
