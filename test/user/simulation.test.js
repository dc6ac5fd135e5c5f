import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openSelafin, openSimulation, simulate } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { run, write } from '../support/run.js';
import { hump, pond } from './pond.js';

const resultsOf = (file) => join(dirname(file), 'result.slf');
const sloshing = { ...pond(), initial: (x) => ({ depth: 2 + hump(x) }) };

test('stepping gives the bytes of a plain run, and the fields on the way', async () => {
  const plain = await run({ ...sloshing, steering: { ...sloshing.steering, 'GRAPHIC PRINTOUT PERIOD': 1 } });
  const file = write(sloshing);
  const simulation = await openSimulation(file, { workers: 2, keywords: { 'GRAPHIC PRINTOUT PERIOD': 1 } });
  const { model } = simulation;
  expect([model.step, model.depth]).toEqual([0, plain.first.depth]);
  expect([await simulation.advance(2), model.u]).toEqual([true, plain.frames[2].u]);
  expect([await simulation.advanceTo(2.1), model.time]).toEqual([true, 2.5]);
  expect(await simulation.advance(5)).toBe(false);
  expect((await simulation.finish()).steps).toBe(6);
  expect(readFileSync(resultsOf(file))).toEqual(plain.bytes);
  expect(() => model.depth).toThrow('only while the run waits');
});

test('a field that the caller sets drives the steps after', async () => {
  const simulation = await openSimulation(write(pond()));
  const { model } = simulation;
  model.depth.set(model.mesh.x.map((x) => 2 + hump(x)));
  await simulation.advance(6);
  expect(model.depth).toEqual((await run(sloshing)).last.depth);
  await simulation.finish();
});

test('closing saves the step in hand', async () => {
  const file = write(pond());
  const simulation = await openSimulation(file);
  await simulation.advance();
  expect((await simulation.close()).steps).toBe(1);
  expect(openSelafin(resultsOf(file)).times).toEqual([0, 0.5]);
});

test('a signal ends a run that is waiting', async () => {
  const stop = new AbortController();
  const simulation = await openSimulation(write(pond()), { signal: stop.signal });
  stop.abort(new Error('no more'));
  await expect(simulation.finish()).rejects.toThrow('no more');
});

test('keywords that the caller gives are checked like those of the file', async () => {
  const file = write(pond());
  await expect(simulate(file, { keywords: { 'TIME STEPP': 1 } })).rejects.toThrow(
    /case.cas: .*Did you mean TIME STEP/s,
  );
  await expect(openSimulation(file, { keywords: { 'PAS DE TEMPS': -1 } })).rejects.toThrow('greater than 0');
});

test('the process outlives refusals that come while the workers are still loading', async () => {
  const file = write(pond());
  for (let milliseconds = 0; milliseconds < 300; milliseconds += 15) {
    const coordinates = () => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
      throw new Error('not today');
    };
    await expect(simulate(file, { workers: 2, hooks: { coordinates } })).rejects.toThrow('not today');
  }
});
