import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { simulate } from 'telemac2d-wasm';
import { beforeAll, expect, test } from 'vitest';
import { hdf5, loadHdf5 } from '#dist/src/formats/med/hdf5.js';
import { openMed } from '#dist/src/formats/med/read.js';
import { MedFile } from '#dist/src/formats/med/write.js';
import { openSelafin } from '#dist/src/formats/selafin-read.js';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { write } from '../support/run.js';
import { AS_MED, channel, GROUPS, medBytes, mesh } from './med-model.js';

beforeAll(loadHdf5);

const beside = (steeringFile, name) => join(dirname(steeringFile), name);
const load = (model) => loadCase(readSteering(write(model)));
const withGroups = (groups, steering) =>
  channel({ ...AS_MED, ...steering }, { 'geo.med': medBytes(), 'geo.bnd': groups });
const contentOf = ({ variables, times, x, y, corners, read }) => ({
  ...{ variables, times, x, y, corners },
  frames: times.map((_, frame) => variables.map((_, index) => read(frame, index))),
});

async function solve(model, name) {
  const file = write(model);
  await simulate(file, { workers: 1 });
  return beside(file, name);
}

test('a model in MED gives the results of the same model in Selafin, and can be continued from them', async () => {
  const selafin = await solve(channel(), 'result.slf');
  const med = await solve(
    withGroups(GROUPS, { 'RESULTS FILE': 'out/r.med', 'RESULTS FILE FORMAT': 'MED' }),
    'out/r.med',
  );
  const expected = contentOf(openSelafin(selafin));
  expect(Math.max(...expected.frames.at(-1)[0])).toBeGreaterThan(0.01);
  expect(contentOf(openMed(med))).toEqual(expected);

  const from = (file) => load(channel({ 'COMPUTATION CONTINUED': true, 'PREVIOUS COMPUTATION FILE': file })).initial;
  expect(from(med)).toEqual(from(selafin));
});

test('a file is whole after each frame, before it is closed', () => {
  const file = beside(write(channel()), 'open.med');
  const variables = [{ name: 'WATER DEPTH', unit: 'M' }];
  const header = { ...mesh, title: 'Open', variables, origin: [5, -7], date: [2021, 2, 28, 23, 58, 1] };
  const writer = new MedFile(file, header);
  for (let frame = 0; frame < 12; frame++) {
    writer.append(10 * frame, [mesh.x.map((x) => x + frame)]);
    const copy = openMed(beside(write(channel({}, { 'copy.med': readFileSync(file) })), 'copy.med'));
    expect(copy).toMatchObject({ title: 'Open', origin: header.origin, date: header.date });
    expect(copy.times.at(-1)).toBe(10 * frame);
    expect(copy.read(frame, 0)[1]).toBe(mesh.x[1] + frame);
  }
  writer.close();
});

test('a point between two liquid groups takes the lesser depth code, and a segment its first group', () => {
  const { boundary } = load(
    withGroups("3\n4 4 4 4 SEA\n5 4 4 4 'both banks'\n4 4 4 4 all", { 'PRESCRIBED ELEVATIONS': [0, 0, 0] }),
  );
  const codeAt = (x, y) => boundary.depthCode[boundary.node.findIndex((n) => mesh.x[n] === x && mesh.y[n] === y)];
  expect([codeAt(40, 0), codeAt(40, 20), codeAt(20, 0), codeAt(0, 0), codeAt(0, 10)]).toEqual([4, 4, 5, 4, 4]);
});

test.each([
  [
    /geo.bnd, line 2: .*geo.med has no group of segments named inflow.\nIts groups are .*river/,
    GROUPS.replace('river', 'inflow'),
  ],
  [/geo.bnd: the boundary segment that starts at node \d+ .* is in none of these groups/, '1\n5 4 4 4 sea'],
  [/line 1: 2 groups are announced, and 1 follow/, '2\n2 2 2 2 all'],
  [/line 3: the segment of weir .* is not on the boundary/, '2\n2 2 2 2 all\n2 2 2 2 weir'],
  [/line 2: 7 is not a code for the depth/, '1\n7 2 2 2 all'],
  [/lists groups, and .*geo.slf is not a MED file/, GROUPS, { 'GEOMETRY FILE': 'geo.slf' }],
])('refuses: %s', (message, groups, steering) => expect(() => load(withGroups(groups, steering))).toThrow(message));

test.each([
  [/elements of type QU4/, (root) => root.get('ENS_MAA/MESH').values().next().value.get('MAI').create_group('QU4')],
  [/version 2 of MED.*medimport/s, (root) => setNumber(root.get('INFOS_GENERALES'), 'MAJ', 2)],
  [/should be 30 values for .*, not 15/, (root) => setNumber(root.get('CHA/BOTTOM'), 'NCO', 2)],
])('refuses a file: %s', (message, change) => {
  const steeringFile = write(withGroups(GROUPS));
  const root = new (hdf5().File)(beside(steeringFile, 'geo.med'), 'a');
  change(root);
  root.close();
  expect(() => loadCase(readSteering(steeringFile))).toThrow(message);
});

function setNumber(group, name, value) {
  group.delete_attribute(name);
  group.create_attribute(name, value, [], '<i');
}

test('says that a file is truncated', () => {
  const model = channel(AS_MED, { 'geo.med': medBytes().subarray(0, 3000), 'geo.bnd': GROUPS });
  expect(() => load(model)).toThrow(/geo.med: the MED file is damaged or truncated/);
});
