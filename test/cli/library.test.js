import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
// Through the package's exports, and so from the build.
import { openSelafin, simulate, UserError } from 'telemac2d-wasm';
import { writeCanal } from './command.js';

test('two simulations can share a process', async () => {
  const folders = [20, 40].map((discharge) => writeCanal({ 'PRESCRIBED FLOWRATES': [0, discharge] }));
  const listings = ['', ''];
  const summaries = await Promise.all(
    folders.map((folder, i) =>
      simulate(join(folder, 'case.cas'), { workers: i + 1, listing: (text) => (listings[i] += text) }),
    ),
  );
  expect(summaries.map(({ steps, time, subdomainNodes }) => [steps, time, subdomainNodes.length])).toEqual([
    [10, 20, 1],
    [10, 20, 2],
  ]);
  // The inflow velocity comes from the depth at the start of the step, so the flux is near the discharge, not on it.
  expect(listings.map((text) => Math.round(/FLUX BOUNDARY +2: +(\S+)/.exec(text)[1]))).toEqual([20, 40]);
  expect(folders.map((folder) => openSelafin(join(folder, 'result.slf')).times.length)).toEqual([3, 3]);
});

test('a run reports its progress, and stops at a signal with its reason', async () => {
  const steeringFile = join(writeCanal({ 'NUMBER OF TIME STEPS': 1e8, 'GRAPHIC PRINTOUT PERIOD': 1e4 }), 'case.cas');
  const stop = new AbortController();
  const progress = (update) => update.step > 0 && stop.abort(update);
  const { step, time, fraction } = await simulate(steeringFile, { progress, signal: stop.signal }).catch(
    (reason) => reason,
  );
  expect(time).toBe(2 * step);
  expect(fraction).toBeCloseTo(step / 1e8, 12);
});

test('bad input rejects with a UserError', async () => {
  const folder = writeCanal({ 'GEOMETRY FILE': 'nowhere.slf' });
  await expect(simulate(join(folder, 'case.cas'), { workers: 2 })).rejects.toThrow(UserError);
  await expect(simulate(join(folder, 'case.cas'), { workers: 1.5 })).rejects.toThrow(/whole number/);
  expect(existsSync(join(folder, 'result.slf'))).toBe(false);
});
