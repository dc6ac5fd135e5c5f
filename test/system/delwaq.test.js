import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulate } from 'telemac2d-wasm';
import { expect, onTestFinished, test } from 'vitest';
import { hydLines, readDelwaq } from '../coupling/delwaq-files.js';

const MODEL = join(process.env.CONFORMANCE ?? '../shared/conformance', 'models/short-canal');

test("our files for DELWAQ hold TELEMAC's values, exchange by exchange", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'telemac2d-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of readdirSync(MODEL)) if (name !== 'expected') cpSync(join(MODEL, name), join(folder, name));
  await simulate(join(folder, 'delwaq.cas'), { workers: 3 });
  const ours = readDelwaq((name) => join(folder, `${name}.dwq`));
  const theirs = readDelwaq((name) => join(MODEL, `expected/delwaq.${name}.dwq`));

  const ourExchange = new Map(ours.pointers.map(([from, to], k) => [`${from} ${to}`, k]));
  const order = theirs.pointers.map(([from, to]) => ourExchange.get(`${from} ${to}`));
  expect(ours.pointers).toHaveLength(order.length);
  expect(order.map((k) => ours.pointers[k])).toEqual(theirs.pointers);
  expect([ours.counts, ours.surfaces]).toEqual([theirs.counts, theirs.surfaces]);
  expect(hydLines(join(folder, 'delwaq.hyd'))).toEqual(hydLines(join(MODEL, 'expected/delwaq.delwaq.hyd')));

  const byExchange = (k) => order[k];
  const places = { lengths: (k) => 2 * order[k >> 1] + (k & 1), areas: byExchange, flows: byExchange };
  for (const name of [...Object.keys(places), 'volumes', 'salinity', 'temperature', 'velocity', 'diffusivity']) {
    const [found, expected] = [ours.series(name), theirs.series(name)];
    const shape = (series) => series.map(({ time, values }) => [time, values.length]);
    expect(shape(found), name).toEqual(shape(expected));
    const place = places[name] ?? ((k) => k);
    expected.forEach(({ values }, record) => {
      const errors = values.map((value, k) => Math.abs(found[record].values[place(k)] - value));
      // Both solve the same equations to 1e-8, and keep seven digits.
      expect(Math.max(...errors), name).toBeLessThanOrEqual(1e-6 * Math.max(...values.map(Math.abs)));
    });
  }
});
