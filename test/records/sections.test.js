import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { simulate } from 'telemac2d-wasm';
import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { parseSections } from '../../src/formats/sections.js';
import { loadCase } from '../../src/model/load-case.js';
import { readSteering } from '../../src/steering/steering.js';
import { ELEMENTS, listed, run, steps, write } from '../support/run.js';

const GRID = { width: 100, height: 40, columns: 10, rows: 4, jitter: 0.2 };
const mesh = gridMesh(GRID);
const nodeAt = (x, y) => 1 + mesh.x.findIndex((other, node) => other === x && mesh.y[node] === y);

/** 2 m deep, 40 m wide and at 0.5 m/s, for ever: 40 m3/s. */
const uniformFlow = (steering, sections) => ({
  mesh,
  bottom: () => -2,
  codes: (x) => (x === 0 ? [4, 6, 6, 0, 0.5, 0] : x === 100 ? PRESCRIBED_LEVEL : WALL),
  initial: () => ({ depth: 2, u: 0.5 }),
  files: sections && { 'sections.txt': sections },
  steering: {
    ...ELEMENTS,
    ...steps(4, 0.5),
    'PRESCRIBED ELEVATIONS': [0, 0],
    'SECTIONS INPUT FILE': sections && 'sections.txt',
    ...steering,
  },
});
const load = (model) => loadCase(readSteering(write(model)));

async function sectionsFile(steering, sections) {
  const file = write(uniformFlow({ 'SECTIONS OUTPUT FILE': 'flows.txt', ...steering }, sections));
  await simulate(file, { workers: 1 });
  return readFileSync(join(dirname(file), 'flows.txt'), 'utf8').split('\n');
}

test.each([
  ['plain', {}],
  ['compatible', { 'COMPATIBLE COMPUTATION OF FLUXES': true }],
  ['finite-volume', { EQUATIONS: 'SAINT-VENANT FV' }],
])('the %s discharge of a uniform flow is the same across, aslant, backwards and at the ends', async (_, steering) => {
  const ends = ['50 41 50 -1', '20 40 70 0', '30 0 30 40', '0 40 0 0', '100 40 100 0'];
  const text = `title\n5 0\n${ends.map((line, k) => `s${k}\n${line}\n`).join('')}`;
  const lines = await sectionsFile({ ...steering, 'LISTING PRINTOUT PERIOD': 3 }, text);
  const rows = lines.slice(2, -1).map((line) => line.trim().split(/ +/).map(Number));
  const near = (values) => values.map((value) => expect.closeTo(value, 9));
  const row = (time) => [near([time, 40, 40, -40]), near([40, 40])];
  expect(rows).toEqual([...row(1.5), ...row(2)]);
});

test('the volumes add up every step, each way apart', async () => {
  const [south, north] = [nodeAt(50, 0), nodeAt(50, 40)];
  const keywords = { 'CONTROL SECTIONS': [north, south, south, north], 'PRINTING CUMULATED FLOWRATES': true };
  const { listing } = await run(uniformFlow(keywords));
  const [first, second] = listing.split('CONTROL SECTION NUMBER').slice(-2);
  const figures = (text) => ['DISCHARGE', 'NEGATIVE VOLUME', 'POSITIVE VOLUME'].map((label) => listed(text, label));
  expect([figures(first), figures(second)]).toEqual([
    [40, 0, 80],
    [-40, -80, 0],
  ]);
});

test("a user's names stay one column each, and are no formulas", async () => {
  const names = ['Pont_é', 'Old "mill" #2', '=1+1', 'a\x1b[2Jb'];
  const text = `#\n4 -1\n${names.map((name) => `${name}\n1 2\n`).join('')}`;
  expect((await sectionsFile({ TITLE: 'a "b"' }, text)).slice(0, 2)).toEqual([
    ` TITLE = "FLUXES FOR a 'b'"`,
    ` VARIABLES = TIME Pont_é "Old 'mill' #2" "'=1+1" "a [2Jb"`,
  ]);
});

describe('the sections input file', () => {
  const parse = (text, warn) => parseSections(text, 'f', warn).map(({ name, ends }) => [name, ...ends]);

  test.each([
    '# comment\n1 -1\nweir\n3 7\n',
    'a comment with no mark\n1 -1\nweir\n3 7',
    '1 -1\nweir\n3 7\n',
    '\n\n1\t-1\n\n  weir  \n3, 7 # the crest\n\n',
    '"comment",\n"1","-1"\n"weir",\n"3","7"\n,\n',
  ])('may be written as %j', (text) => expect(parse(text)).toEqual([['weir', 3, 7]]));

  test('tells of lines that its count leaves out', () => {
    const warnings = [];
    expect(parse('#\n1 -1\na\n1 2\nb\n3 4\n', (text) => warnings.push(text))).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining('f, line 5: the rest is not read')]);
  });

  test.each([
    ['#\n', /holds no section/],
    ['#\n2 -1\na\n1 2\n', /line 2: 2 sections take 4 lines, and 2 follow/],
    ['#\n1 3\na\n1 2\n', /line 2: kind 3/],
    ['#\n1 -1\na\n1 x\n', /line 4: the last node should be a whole number/],
    ['#\n1 -1\na\n10 40 10 0\n', /line 4: two nodes are expected/],
    ['#\n1 -1\na\n1 56\n', /line 4: control section 1 \(a\) names node 56, which is not in the mesh/],
    ['#\n1 0\na\n1 2\n', /line 4: 4 values are needed/],
    ['#\n1 0\na\n1,500 2 3 4\n', /line 4: "1,500" has a comma/],
    ['#\n1 0\na\n5000 9000 5010 9000\n', /line 4: both ends of control section 1/],
  ])('is refused as %j', (text, message) => expect(() => load(uniformFlow({}, text))).toThrow(message));
});

test.each([
  [{ 'CONTROL SECTIONS': [1, 2, 3] }, /line \d+: CONTROL SECTIONS has 3 nodes/],
  [{ 'SECTIONS OUTPUT FILE': 'result.slf' }, /is also the RESULTS FILE/],
  [{ 'SECTIONS OUTPUT FILE': 'geo.cli' }, /would overwrite the BOUNDARY CONDITIONS FILE/],
  [{ 'COMPATIBLE COMPUTATION OF FLUXES': true, EQUATIONS: 'SAINT-VENANT FV' }, /FLUXES is not supported with finite/],
])('%j is refused', (steering, message) => {
  expect(() => load(uniformFlow({ 'CONTROL SECTIONS': [1, 2], ...steering }))).toThrow(message);
});

test('a section that an island blocks is refused', () => {
  const keep = (x, y) => Math.abs(x - 50) > 30 || Math.abs(y - 20) > 10;
  const model = { ...uniformFlow({}, '#\n1 0\na\n50 0 50 40\n'), mesh: gridMesh({ ...GRID, keep }) };
  expect(() => load(model)).toThrow(/line 4: control section 1 \(a\) cannot go on from node/);
});
