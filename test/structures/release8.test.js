import { dirname, join } from 'node:path';
import { openSelafin, simulate } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { loadCase } from '../../src/model/load-case.js';
import { retentionOf } from '../../src/model/structures/soil.js';
import { bodhaineLaw, carlierLaw } from '../../src/physics/sources/barrel-laws.js';
import { readSteering } from '../../src/steering/steering.js';
import { largest } from '../support/measures.js';
import { run, write } from '../support/run.js';
import {
  breach,
  crestWeir,
  culvert,
  GRAVITY,
  mesh,
  METHODS,
  nodeAt,
  POOL_AREA,
  pools,
  rain,
  volumesOf,
} from './pools.js';

const RELEASE = { release: '8.4' };
const limited = METHODS['limited fluxes'];
const load = (...parts) => loadCase(readSteering(write(pools([1, 1], limited(10), ...parts)), RELEASE));
const keywords = (steering) => ({ steering });

const soil = (text = '0 30 90\n100 30 90\n120 30 60\n220 30 60') => ({
  steering: { 'RAINFALL-RUNOFF MODEL': 1, 'FORMATTED DATA FILE 2': 'soil.txt' },
  files: { 'soil.txt': text },
});
const regions = (text = '# One\nX(1) Y(1)\n-5 15\n25 15\n25 35\n-5 35') => ({
  steering: { 'SOURCE REGIONS DATA FILE': 'regions.txt', 'WATER DISCHARGE OF SOURCES': 2 },
  files: { 'regions.txt': text },
});
const BOX = '0.5 0.5 1 1 2 1 0 0.2 0 0 0 10 1.5 6 0 1 0.02 30 0 0 0 0 0 1';
const barrel = (columns = BOX, count = 1) => ({
  steering: { 'NUMBER OF CULVERTS': 1, 'CULVERTS DATA FILE': 'culverts.txt' },
  files: {
    'culverts.txt': `Relaxation, number\n0.2 ${count}\nI1 I2 CE1\n${nodeAt(50, 30)} ${nodeAt(170, 30)} ${columns}`,
  },
});

test.each(['limited fluxes', 'finite volumes'])('with %s, the runoff is that of the curve number', async (method) => {
  const { last } = await run(pools([1, 1], METHODS[method](40), rain(216000), soil('50 30 80\n170 30 80')), RELEASE);
  // 100 mm of rain. S = 25400 / 80 - 254 = 63.5 mm, and Q = (P - 0.2 S)^2 / (P + 0.8 S).
  expect(largest(last.depth.map((h) => h - 1 - 87.3 ** 2 / 150.8 / 1000))).toBeLessThan(1e-12);
});

test('curve numbers change with the moisture and the abstraction as their tables say', () => {
  const equivalent = (...given) => Math.round(1000 / (retentionOf(...given) / 0.0254 + 10));
  expect([equivalent(80, 0.2, 1), equivalent(80, 0.2, 3), equivalent(80, 0.05, 2)]).toEqual([63, 90, 72]);
  expect([retentionOf(100, 0.05, 3), Number.isFinite(retentionOf(0, 0.05, 1))]).toEqual([0, true]);
});

test.each([8640, -8640])('%d mm a day stop after their duration', async (rate) => {
  const duration = keywords({ 'DURATION OF RAIN OR EVAPORATION IN HOURS': 0.003 });
  const { last } = await run(pools([1, 1], limited(20), rain(rate), duration), RELEASE);
  // Five steps of 2 s end within 10.8 s.
  expect(largest(last.depth.map((h) => h - 1 - 10 * Math.sign(rate) * 1e-4))).toBeLessThan(1e-12);
});

test('the nodes of a region share its discharge by their areas', async () => {
  const [{ nodes, shares }] = load(regions()).pointSources;
  expect(nodes.map((node) => mesh.x[node]).sort()).toEqual([0, 0, 10, 10, 20, 20]);
  expect(shares.filter((_, k) => mesh.x[nodes[k]] === 0).reduce((a, b) => a + b)).toBeCloseTo(0.2, 12);
  const { last } = await run(pools([1, 1], limited(20), regions(), keywords({ 'TYPE OF SOURCES': 2 })), RELEASE);
  expect(volumesOf(last)[0]).toBeCloseTo(POOL_AREA + 2 * 20, 8);
});

test('a source may be given by its node', () => {
  const given = keywords({ 'GLOBAL NUMBERS OF SOURCE NODES': [7, 9], 'WATER DISCHARGE OF SOURCES': [1, 2] });
  expect(load(given).pointSources.map(({ nodes }) => nodes)).toEqual([[6], [8]]);
});

const speed = (head, loss) => Math.sqrt((2 * GRAVITY * head) / loss);
const manning = (radius) => (2 * GRAVITY * 30 * 0.02 ** 2) / radius ** (4 / 3);

// A box 2 m wide and 1 m high, with its floor at 0.
// prettier-ignore
test.each([
  ['1, drowned', carlierLaw, BOX, 3, 2, 2 * speed(1, 1.7)],
  ['1, with a free outlet', carlierLaw, BOX, 3, 0.5, 2 * speed(2, 1.7)],
  ['1, tranquil', carlierLaw, BOX, 0.9, 0.8, 1.6 * speed(0.1, 1.7)],
  ['1, critical', carlierLaw, BOX, 0.9, 0.1, 0.385 * 1.8 * speed(0.9, 1)],
  ['1, a drowned pipe', carlierLaw, BOX.replace('30 0', '30 1'), 3, 2, (Math.PI / 4) * speed(1, 1.7)],
  ['2, critical', bodhaineLaw, BOX, 0.9, 0.1, 1.2 * speed(0.3, 1.5 + manning(1.5 / 3.5))],
  ['2, tranquil', bodhaineLaw, BOX, 0.9, 0.7, 1.4 * speed(0.2, 1.5 + manning(1.6 / 3.6))],
  ['2, drowned', bodhaineLaw, BOX, 3, 2, 2 * speed(1, 1.5 + manning(1 / 3))],
  ['2, long and full', bodhaineLaw, BOX, 3, 0.5, 2 * speed(2, 1.5 + manning(1 / 3))],
  ['2, as a gate', bodhaineLaw, BOX.replace('0.02 30', '0.02 5'), 3, 0.5, 2 * speed(3, 3)],
])('a culvert by option %s', (_, law, columns, high, low, discharge) => {
  const [read] = load(barrel(columns)).barrels;
  for (const inlet of [0, 1]) expect(law(read, inlet, high, low, GRAVITY).discharge).toBeCloseTo(discharge, 12);
});

// prettier-ignore
const gap = breach({ width: 15, start: [1, 0], duration: 40, growth: 2, floor: -1, axis: [20, 30, 40, 50, 60].map((x) => [x, 30]) });

test('a breach may have its initial width', () => {
  const files = { 'breaches.txt': gap.files['breaches.txt'].replace('# Next\n5\n', '# Width\n12\n# Points\n5\n') };
  const { breaches, warnings } = load({ files, steering: { ...gap.steering, 'INITIAL WIDTHS OF BREACHES': true } });
  expect([breaches[0].firstLength, warnings]).toEqual([12, []]);
});

test('French names mean the culverts of release 8, which also reads the file of 7.0', () => {
  const french = keywords({ 'NOMBRE DE BUSES': 1, 'FICHIER DE DONNEES DES BUSES': 'culverts.txt' });
  expect(load({ ...french, files: barrel().files })).toMatchObject({ barrels: [{ width: 2 }], tubes: [] });
  expect(load(culvert())).toMatchObject({ barrels: [], culverts: [{ section: 2 }] });
});

// prettier-ignore
test.each([
  [[rain(1), keywords({ 'RAINFALL-RUNOFF MODEL': 2 })], /RAINFALL-RUNOFF MODEL = 2 is not supported/],
  [[rain(-1), soil()], /MODEL = 1 needs RAIN OR EVAPORATION IN MM PER DAY of 0 or more/],
  [[rain(1), soil('0 0 80\n5 5 120')], /soil.txt, line 2: the curve number should be from 0 to 100/],
  [[regions('X(1) Y(1)\n1 1\n2 1\n2 2')], /regions.txt, line 1: region 1 holds no node/],
  [[regions('X(2) Y(2)\n1 1\n2 1\n2 2')], /line 1: the heading of region 1 should come here/],
  [[regions(), keywords({ 'WATER DISCHARGE OF SOURCES': [1, 2] })], /has 1 regions, and WATER DISCHARGE OF SOURCES has 2/],
  [[keywords({ 'GLOBAL NUMBERS OF SOURCE NODES': 0, 'WATER DISCHARGE OF SOURCES': 1 })], /source 1 is on node 0/],
  [[barrel(BOX, 2)], /line 2: the number of culverts should be 1/],
  [[barrel('0.5 0.5 1 1 2 1 0 0.2 0 0')], /line 4: 26 values are needed, and the line has 12/],
  [[barrel(), culvert()], /CULVERTS DATA FILE of release 8 cannot be used with the CULVERT DATA FILE/],
  [[crestWeir(1)], /TYPE OF WEIRS = 2 is not supported with release 8.4/],
])('bad input %# is refused with its cause', (parts, message) => {
  expect(() => load(...parts)).toThrow(message);
});

/** The variables at the end, and the listing. */
async function runFor(file, count, more) {
  let listing = '';
  const options = { ...RELEASE, workers: 1, listing: (text) => (listing += text) };
  await simulate(file, { ...options, keywords: { 'NUMBER OF TIME STEPS': count, ...more } });
  const { times, variables, read } = openSelafin(join(dirname(file), 'result.slf'));
  return { listing, ...Object.fromEntries(variables.map(({ name }, k) => [name, read(times.length - 1, k)])) };
}

test('a restart holds the past of the soil, the structures, the records and the balances', async () => {
  const records = keywords({
    'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,B,L,T1,MAXZ',
    'NUMBER OF TRACERS': 1,
    'VALUES OF TRACERS IN THE RAIN': 1,
    'FOURIER ANALYSIS PERIODS': 12,
    'TIME RANGE FOR FOURIER ANALYSIS': [4, 28],
    'CONTROL SECTIONS': [nodeAt(30, 0), nodeAt(30, 60)],
    'PRINTING CUMULATED FLOWRATES': true,
    'RESTART MODE': true,
    'RESTART FILE': 'restart.slf',
  });
  const file = write(pools([2, 1], limited(30), rain(216000), soil(), barrel(), gap, records));
  const { listing, ...whole } = await runFor(file, 15);
  await runFor(file, 7);
  const { listing: second, ...continued } = await runFor(file, 8, { 'PREVIOUS COMPUTATION FILE': 'restart.slf' });
  const ending = (text) => text.slice(text.lastIndexOf('ITERATION  '), text.indexOf('END OF TIME LOOP'));
  expect(Math.min(...whole.BOTTOM)).toBe(-1);
  expect(continued).toEqual(whole);
  expect(ending(second)).toBe(ending(listing));
  expect(second).not.toMatch(/without the past|not exact/);
});

test('a continued run goes on from the maxima of the last, unless it is told not to', async () => {
  const file = write(
    pools([1, 1], limited(4), rain(-864000), keywords({ 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,MAXZ' })),
  );
  await simulate(file, { ...RELEASE, workers: 1, listing: () => undefined, keywords: { 'RESULTS FILE': 'first.slf' } });
  const highest = async (more) =>
    (await runFor(file, 2, { 'PREVIOUS COMPUTATION FILE': 'first.slf', ...more }))['HIGH WATER MARK'][0];
  // The level falls by 2 cm a step.
  expect(await highest()).toBeCloseTo(0.98, 10);
  expect(await highest({ 'USE MAXIMUM VALUES FROM PREVIOUS COMPUTATION FILE': false })).toBeCloseTo(0.94, 10);
});
