import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { WALL } from '../../bench/models/write-model.js';
import { ELEMENTS, run } from '../support/run.js';

const [SPEED, CELL] = [2, 10];

/** The lengths of the steps of a uniform current. */
async function stepLengths(keywords) {
  const { frames } = await run({
    mesh: gridMesh({ width: 8 * CELL, height: 4 * CELL, columns: 8, rows: 4 }),
    bottom: () => 0,
    codes: (x) => (x === 0 ? [4, 6, 6, 0, SPEED, 0] : x === 8 * CELL ? [5, 4, 4, 1] : WALL),
    initial: () => ({ depth: 1, u: SPEED }),
    steering: { ...ELEMENTS, 'VARIABLE TIME-STEP': true, 'GRAPHIC PRINTOUT PERIOD': 1, ...keywords },
  });
  return frames.slice(1).map(({ time }, k) => Number((time - frames[k].time).toFixed(9)));
}

test('a variable step halves at most until it meets the Courant number, and ends beyond DURATION', async () => {
  // The worst node is on the outlet with two triangles: it takes in u dy, and has an area of dx dy / 3.
  const courant = (timeStep) => (3 * SPEED * timeStep) / CELL;
  const lengths = await stepLengths({ 'TIME STEP': 8, DURATION: 8, 'DESIRED COURANT NUMBER': courant(0.75) });
  expect(lengths).toEqual([4, 2, 1, 0.75, 0.75]);
});

test('it is never longer than TIME STEP, and without a DURATION lasts for NUMBER OF TIME STEPS of those', async () => {
  expect(await stepLengths({ 'TIME STEP': 0.5, 'NUMBER OF TIME STEPS': 2 })).toEqual([0.5, 0.5, 0.5]);
});
