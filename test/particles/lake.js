import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { simulate } from 'telemac2d-wasm';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { ELEMENTS, implicitation, write } from '../support/run.js';

export const mesh = gridMesh({ width: 400, height: 400, columns: 20, rows: 20, jitter: 0.1 });

export const lake = (steering, rest) => ({
  mesh,
  bottom: () => -2,
  ...rest,
  steering: { ...ELEMENTS, ...implicitation(1), 'DROGUES FILE': 'tracks.dat', ...steering },
});

export const releasing = (count, placeOf) => ({
  particles({ step }, drogues) {
    for (let tag = 1; step === 1 && tag <= count; tag++) drogues.add(tag, ...placeOf(tag));
  },
});

/** `last` holds the rows of the last zone of the drogues file. */
export async function track(model, hooks, workers = 1) {
  const file = write(model);
  let listing = '';
  await simulate(file, { hooks, workers, listing: (text) => (listing += text) });
  const [text, results] = ['tracks.dat', 'result.slf'].map((name) => readFileSync(join(dirname(file), name), 'latin1'));
  const rows = text
    .split(/^ZONE.*\n/m)
    .at(-1)
    .trim()
    .split('\n');
  const last = rows.map((row) => row.split(',').map(Number)).map(([tag, x, y, colour]) => ({ tag, x, y, colour }));
  return { last, listing, written: text + results, file };
}
