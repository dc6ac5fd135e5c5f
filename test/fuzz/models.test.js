// Each file of a model is damaged in turn, and the whole model loaded.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { loadHdf5 } from '#dist/src/formats/med/hdf5.js';
import { openTpxo } from '#dist/src/formats/tpxo.js';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { AS_MED, channel, GROUPS, medBytes } from '../formats/med-model.js';
import { write } from '../support/run.js';
import { damagedBytes, damagedText, fuzz } from './damage.js';

beforeAll(loadHdf5);

const inSelafin = () => ({
  ...channel({ 'LIQUID BOUNDARIES FILE': 'a.liq' }, { 'a.liq': 'T SL(1) Q(2)\ns m m3/s\n0 0 1\n60 0.5 2\n' }),
  initial: () => ({ depth: 2 }),
});
const inMed = () => channel(AS_MED, { 'geo.med': medBytes(), 'geo.bnd': GROUPS });

test.each([
  ['geo.slf', inSelafin, 200],
  ['ini.slf', inSelafin, 200],
  ['geo.cli', inSelafin, 200],
  ['a.liq', inSelafin, 100],
  ['geo.med', inMed, 60],
  ['geo.bnd', inMed, 30],
])('a model with a damaged %s loads, or says why not', (name, model, runs) => {
  const steering = readSteering(write(model()));
  const file = join(dirname(steering.file), name);
  const sound = readFileSync(file);
  loadCase(steering);
  const load = (content) => {
    writeFileSync(file, content);
    loadCase(steering);
  };
  fuzz(/slf|med/.test(name) ? damagedBytes(sound) : damagedText(sound.toString()), load, runs);
});

test('a damaged TPXO database is read, or refused with its cause', () => {
  const record = (...parts) => {
    const marker = Int32Array.of(parts.reduce((sum, part) => sum + part.byteLength, 0));
    return Buffer.concat([marker, ...parts, marker].map((part) => Buffer.from(part.buffer)));
  };
  const header = record(Int32Array.of(2, 2, 1), Float32Array.of(48, 49, -5, -4), new TextEncoder().encode('m2  '));
  const sound = Buffer.concat([header, record(new Float32Array(8).fill(1))]);
  const file = join(dirname(write(channel())), 'h.bin');
  const read = (bytes) => {
    writeFileSync(file, bytes);
    openTpxo(file, 1).read(Int32Array.of(0, 3), 0);
  };
  read(sound);
  fuzz(damagedBytes(sound), read, 200);
});
