import { checkModel } from '#dist/src/tools/check/check.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { ELEMENTS, steps, write } from '../support/run.js';

export const GRID = { width: 200, height: 40, columns: 20, rows: 4 };

export const ends = (west, east) => (x) => (x === 0 ? west : x === GRID.width ? east : WALL);

/** 2 m deep, with nothing wrong. Boundary 1 is the outlet in the east, and 2 takes 20 m3/s from the west. */
export function canal({ steering, ...changes } = {}) {
  return {
    mesh: gridMesh(GRID),
    bottom: () => 1,
    codes: ends(PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL),
    ...changes,
    steering: {
      ...ELEMENTS,
      ...steps(4, 2),
      'INITIAL CONDITIONS': 'CONSTANT ELEVATION',
      'INITIAL ELEVATION': 3,
      'PRESCRIBED ELEVATIONS': [3, 0],
      'PRESCRIBED FLOWRATES': [0, 20],
      ...steering,
    },
  };
}

/** The report on a Model or a steering file, with the texts of its findings. */
export async function check(model, options) {
  const checked = await checkModel(typeof model === 'string' ? model : write(model), options);
  const texts = (severity) => checked.report.findings.filter((f) => f.severity === severity).map(({ text }) => text);
  return { ...checked.report, checked, errors: texts('error'), warnings: texts('warning'), notes: texts('note') };
}
