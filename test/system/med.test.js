import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { simulate } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { channel } from '../formats/med-model.js';
import { run, write } from '../support/run.js';

test("the MED library's own tools accept our results, and read their values", async () => {
  const file = write(channel({ 'RESULTS FILE': 'r.med', 'RESULTS FILE FORMAT': 'MED' }));
  await simulate(file, { workers: 2 });
  const tool = (name, ...args) => {
    const { status, stdout, stderr } = spawnSync(name, ['r.med', ...args], { cwd: dirname(file), encoding: 'utf8' });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  };
  expect(tool('medconforme')).toMatch(/Version MED du fichier \[r.med\] conforme/);

  const dump = tool('mdump', 'NODALE', 'FULL_INTERLACE', '1');
  expect(dump).toMatch(/Nombre de noeuds : 15\b/);
  expect(dump).toMatch(/MED_TRIA3 : 16\b/);
  const { last } = await run(channel());
  const depths = dump
    .split('CHAMP |WATER DEPTH|')
    .at(-1)
    .split('Valeurs :')[1]
    .match(/-?\d+\.\d+/g);
  // The tool prints six decimals.
  last.depth.forEach((depth, node) => expect(Number(depths[node])).toBeCloseTo(depth, 5));
});
