import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { dataFiles, PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';
import { boundaryWeir, crestWeir, culvert, mesh, POOL_AREA, pools, rain, sources, tube } from '../structures/pools.js';
import { integral, largest } from '../support/measures.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, listed, run, steps } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';

const DYE = {
  'NUMBER OF TRACERS': 1,
  'NAMES OF TRACERS': 'DYE',
  'DIFFUSION OF TRACERS': false,
  'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,S,T*',
  'MASS-BALANCE': true,
};
const elements = (count, timeStep, scheme) => ({
  ...ELEMENTS,
  ...implicitation(1),
  ...steps(count, timeStep),
  'SCHEME FOR ADVECTION OF TRACERS': scheme,
});
const METHODS = {
  'scheme 14': { ...elements(20, 2, 14), ...LIMITED_FLUXES },
  'scheme 4': { ...elements(20, 2, 4), 'MASS-LUMPING ON H': 1, 'CONTINUITY CORRECTION': true, 'TIDAL FLATS': false },
  'finite volumes': volumes('HLLC', 40),
};

/** The model, starting from rest with this much dye. */
function dyed(model, dye) {
  const at = (value) => model.mesh.x.map((x, node) => value(x, model.mesh.y[node]));
  const variables = ['WATER DEPTH', 'VELOCITY U', 'VELOCITY V', 'DYE'].map((name) => ({ name, unit: '' }));
  const fields = [at((x, y) => model.initial(x, y).depth), at(() => 0), at(() => 0), at(dye)];
  const start = Buffer.concat([
    encodeSelafinHeader({ ...model.mesh, title: '', variables, doublePrecision: true, origin: [0, 0] }),
    encodeSelafinFrame(0, fields, true),
  ]);
  return { ...model, steering: { ...DYE, ...model.steering }, files: { ...model.files, 'ini.slf': start } };
}

const massOf = ({ depth, DYE: dye }, isCounted = () => true) =>
  integral(
    mesh,
    depth.map((h, node) => (isCounted(mesh.x[node]) ? h * dye[node] : 0)),
  );
const inTheWest = (x, y) => (x < 110 ? 1 + y / 60 + x / 100 : 0);
const error = (listing) => Math.abs(listed(listing, 'RELATIVE ERROR CUMULATED ON TRACER'));

// The flow's solver stops at 1e-13, and the rest is round-off.
const EXACT = 1e-11;

test.each(Object.keys(METHODS))('with %s, a culvert, a tube and a weir deliver all that they take', async (method) => {
  const model = dyed(pools([2, 1], METHODS[method], culvert(), tube(), crestWeir(1.7)), inTheWest);
  const { first, last, listing } = await run(model);
  expect(massOf(last, (x) => x > 110)).toBeGreaterThan(500);
  expect(Math.abs(massOf(last) / massOf(first) - 1)).toBeLessThan(EXACT);
  expect(Math.min(...last.DYE)).toBeGreaterThan(-EXACT);
  expect(error(listing)).toBeLessThan(EXACT);
});

test.each(['scheme 14', 'finite volumes'])('with %s, a weir of type 1 passes the value above it', async (method) => {
  const { first, last } = await run(dyed(pools([2, 1], METHODS[method], boundaryWeir(1.7)), (x) => 3 * (x < 110)));
  const passed = integral(
    mesh,
    last.depth.map((h, node) => (mesh.x[node] > 110 ? h - first.depth[node] : 0)),
  );
  expect(passed).toBeGreaterThan(100);
  expect(massOf(last, (x) => x > 110) / passed).toBeCloseTo(3, 10);
});

test.each(Object.keys(METHODS))('with %s, sources and rain bring their values, and a sink its own', async (method) => {
  const values = { 'VALUES OF THE TRACERS AT THE SOURCES': [5, 99], 'VALUES OF TRACERS IN THE RAIN': 2 };
  const parts = [sources([50, 30, 3], [170, 30, -4]), rain(8640)];
  const { last, listing } = await run(dyed(pools([1, 1], { ...METHODS[method], ...values }, ...parts), () => 2));
  const added = 40 * (3 * 5 - 4 * 2 + 2 * POOL_AREA * 1e-4 * 2);
  expect(Math.abs(massOf(last) / (2 * 2 * POOL_AREA + added) - 1)).toBeLessThan(EXACT);
  expect(listed(listing, 'QUANTITY CREATED BY SOURCE TERM')).toBeCloseTo(added, 4);
  expect(error(listing)).toBeLessThan(EXACT);
});

test.each(['scheme 14', 'finite volumes'])('with %s, evaporation leaves the tracer behind', async (method) => {
  const steering = { ...METHODS[method], 'VALUES OF TRACERS IN THE RAIN': 9 };
  const { last } = await run(dyed(pools([0.01, 0.01], steering, rain(-8640)), () => 3));
  expect(largest(last.DYE.map((value) => value - (3 * 0.01) / 0.006))).toBeLessThan(1e-9);
});

test('a source spread by the mass matrix leaves a tracer of its own value uniform', async () => {
  const steering = { ...elements(5, 2, 1), 'VALUES OF THE TRACERS AT THE SOURCES': 2 };
  const model = dyed(pools([1, 1], steering, sources([50, 30, 10])), () => 2);
  const { last } = await run({ ...model, steering: { ...model.steering, 'ACCURACY FOR DIFFUSION OF TRACERS': 1e-13 } });
  expect(largest(last.DYE.map((value) => value - 2))).toBeLessThan(EXACT);
});

test('a tracer falls to a tenth in T90, by implicit steps', async () => {
  const decay = { 'LAW OF TRACERS DEGRADATION': 1, 'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION': 40 / 3600 };
  const { last, listing } = await run(dyed(pools([1, 1], { ...METHODS['scheme 14'], ...decay }), () => 1));
  // (1 + 2.3 / n)^-n tends to exp(-2.3), a tenth.
  expect(largest(last.DYE.map((value) => value - (1 + 2.3 / 20) ** -20))).toBeLessThan(EXACT);
  expect(listed(listing, 'QUANTITY CREATED BY REACTIONS') / (2 * POOL_AREA)).toBeCloseTo(last.DYE[0] - 1, 6);
  expect(error(listing)).toBeLessThan(EXACT);
});

const canal = gridMesh({ width: 100, height: 10, columns: 20, rows: 2 });

test('salt that is held still tilts the surface until h^2 density is uniform', async () => {
  const steering = {
    ...elements(40, 50, 1),
    'ADVECTION OF TRACERS': false,
    'DENSITY EFFECTS': true,
    'MEAN TEMPERATURE': 4,
    ...friction(3, 10),
  };
  const { last } = await run(
    dyed({ mesh: canal, bottom: () => 0, initial: () => ({ depth: 5 }), steering }, (x) => 0.3 * x),
  );
  // g grad h = -g h grad(density) / (2 density0). A linear element misses the exponential by 1e-6 of the depth or less.
  const misses = canal.x.map(
    (x, node) => last.depth[node] / last.depth[0] - Math.exp((-0.749979 * 0.3 * x) / (2 * 999.972)),
  );
  expect(canal.x[0]).toBe(0);
  expect(largest(misses)).toBeLessThan(1e-6);
});

/** Water enters at x = 0 with these columns 8 to 11, and the walls have theirs. */
function river(steering, inflow = '5 4 0 0', walls = '2 0 0 0') {
  const codes = (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 100 ? PRESCRIBED_LEVEL : WALL);
  const model = { mesh: canal, bottom: () => 0, codes, initial: () => ({ depth: 1 }) };
  const { 'geo.cli': plain } = dataFiles(model);
  const conditions = plain
    .replaceAll('4 5 5 0 0 0 0 4 0 0 0', `4 5 5 0 0 0 0 ${inflow}`)
    .replaceAll('2 2 2 0 0 0 0 2 0 0 0', `2 2 2 0 0 0 0 ${walls}`);
  const values = { 'PRESCRIBED FLOWRATES': [0, 5], 'PRESCRIBED ELEVATIONS': [1, 0] };
  return dyed({ ...model, steering: { ...values, ...steering }, files: { 'geo.cli': conditions } }, () => 1);
}

test.each(['scheme 14', 'finite volumes'])(
  'with %s, the balance counts each boundary, on any workers',
  async (method) => {
    const [one, three] = await Promise.all([1, 3].map((workers) => run(river(METHODS[method]), { workers })));
    const balance = ({ listing }) => listing.split('\n').filter((line) => /QUANTITY|BOUNDARY \d FLUX/.test(line));
    expect(listed(one.listing, 'BOUNDARY 2 FLUX') / listed(one.listing, 'FLUX BOUNDARY    2')).toBeCloseTo(4, 5);
    expect(listed(one.listing, 'BOUNDARY 1 FLUX') / listed(one.listing, 'FLUX BOUNDARY    1')).toBeCloseTo(1, 3);
    expect(error(one.listing)).toBeLessThan(EXACT);
    expect(balance(three)).toEqual(balance(one));
    expect(three.bytes.equals(one.bytes)).toBe(true);
  },
);

test("Thompson's method lets in the value of the keyword, and lets the tracer out", async () => {
  const thompson = { 'OPTION FOR LIQUID BOUNDARIES': [2, 2], 'PRESCRIBED TRACERS VALUES': [0, 6] };
  const { last } = await run(river({ ...elements(200, 4, 1), ...friction(3, 60), ...thompson }));
  // Four times the passage of the canal.
  expect(largest(last.DYE.map((value) => value - 6))).toBeLessThan(0.05);
});

test('CONTROL OF LIMITS names the tracer that exceeds them', async () => {
  const limits = { 'CONTROL OF LIMITS': true, 'LIMIT VALUES': [0, 9, -9, 9, -9, 9, 0, 3] };
  await expect(run(river({ ...elements(5, 2, 1), ...limits }))).rejects.toThrow(/step 1.*\(x = 0,.*where DYE is 4/);
});

test('a run is not steady while a tracer changes', async () => {
  const decay = { 'LAW OF TRACERS DEGRADATION': 1, 'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION': 2.3 / 3600 };
  const stop = { 'STOP IF A STEADY STATE IS REACHED': true, 'STOP CRITERIA': [1, 1, 1e-3] };
  const { summary } = await run(dyed(pools([1, 1], { ...elements(30, 1, 1), ...decay, ...stop }), () => 1));
  // Each step halves it, so step n changes it by 2^-n.
  expect(summary.steps).toBe(10);
});
