import { describe, expect, test } from 'vitest';
import { sum, triangleArea, trianglesOf } from '../support/measures.js';
import { run, steps } from '../support/run.js';
import { basin, everywhere, mesh, relativeError, SHEAR_RATIO } from './basin.js';

const PRIMITIVE = { 'TREATMENT OF THE LINEAR SYSTEM': 1, SOLVER: 7, 'MASS-LUMPING ON VELOCITY': 1 };
const BUBBLE = { 'DISCRETIZATIONS IN SPACE': [12, 11] };

describe('on a linear flow, the viscosity is', () => {
  const flow = (x, y) => ({ depth: 1 + y / 2, u: 1 + 0.03 * x + 0.2 * y, v: 0.05 * x - 0.01 * y });
  const strain = Math.sqrt(2 * 0.03 ** 2 + 2 * 0.01 ** 2 + 0.25 ** 2);
  const bedMixing = (x, y) => SHEAR_RATIO * Math.hypot(flow(x, y).u, flow(x, y).v) * flow(x, y).depth;
  const triangles = trianglesOf(mesh);
  const areaOf = (node) => sum(triangles.map((nodes) => (nodes.includes(node) ? triangleArea(mesh, nodes) / 3 : 0)));
  const onWall = (x, y) => x % 24 === 0 || y % 24 === 0;
  // The triangles on the walls are 2 m high.
  const length = (x, y) => Math.min(0.2 * flow(x, y).depth, onWall(x, y) ? 0.4 * 2 : Infinity);

  test.each([
    ["Elder's along the flow", { 'TURBULENCE MODEL': 2 }, (x, y) => 6 * bedMixing(x, y)],
    ["Smagorinsky's", { 'TURBULENCE MODEL': 4 }, (x, y, node) => 0.01 * areaOf(node) * strain],
    [
      "Smagorinsky's over a corner's share of the quasi-bubble",
      { 'TURBULENCE MODEL': 4, ...BUBBLE },
      (x, y, node) => 0.01 * (2 / 3) * areaOf(node) * strain,
    ],
    [
      'that of a mixing length, which the walls shorten',
      { 'TURBULENCE MODEL': 5, 'MIXING LENGTH MODEL COEFFICIENTS': [0.2, 0.05] },
      (x, y) => Math.hypot(0.05 * bedMixing(x, y), length(x, y) ** 2 * strain),
    ],
  ])('%s', async (_, keywords, eddy) => {
    const output = { 'VELOCITY DIFFUSIVITY': 0.002, 'VARIABLES FOR GRAPHIC PRINTOUTS': 'D' };
    const { first } = await run(basin(flow, { ...output, ...keywords }));
    const viscosity = first.VISCOSITY ?? first['LONG. DISPERSION'];
    expect(relativeError(mesh, viscosity, (...at) => 0.002 + eddy(...at), everywhere)).toBeLessThan(1e-12);
  });
});

// The depth rises along y, and Elder's tensor D with it: div(D grad u) = (D grad u)_y / h x dh/dy, and twice that when
// the depth weighs it. The shear is so weak that the speed counts as uniform.
test.each([
  ['the wave equation', 1, {}],
  ['the wave equation', 2, {}],
  ['the primitive equations', 2, PRIMITIVE],
  ['the quasi-bubble', 1, BUBBLE],
  ['the quasi-bubble in the primitive equations', 2, { ...BUBBLE, ...PRIMITIVE }],
])("with %s and option %i, Elder's tensor diffuses an oblique flow", async (_, option, keywords) => {
  const [timeStep, shearX, shearY, slope] = [1e-4, 2e-5, 1e-5, 0.05];
  const flow = (x, y) => ({ depth: 2 + slope * y, u: 0.6 + shearX * x + shearY * y, v: 0.8 });
  const stepWith = async (coefficients) => {
    const elder = { 'TURBULENCE MODEL': 2, 'NON-DIMENSIONAL DISPERSION COEFFICIENTS': coefficients };
    const options = { 'OPTION FOR THE DIFFUSION OF VELOCITIES': option, 'VELOCITY DIFFUSIVITY': 0 };
    // An implicit diagonal alone would hold back what the friction does, by more than the term under test.
    const share = { 'IMPLICITATION FOR DIFFUSION OF VELOCITY': keywords.SOLVER ? 1 : 0 };
    return (await run(basin(flow, { ...keywords, ...elder, ...options, ...share, ...steps(1, timeStep) }))).last.u;
  };
  const [viscous, inviscid] = [await stepWith([6, 1]), await stepWith([0, 0])];
  const rates = viscous.map((u, node) => (u - inviscid[node]) / timeStep);
  const [xy, yy] = [(6 - 1) * 0.6 * 0.8, 1 + (6 - 1) * 0.8 ** 2];
  const exact = () => option * SHEAR_RATIO * slope * (xy * shearX + yy * shearY);
  // The velocity varies by 2e-5 a metre, against the depth's 2e-2.
  expect(relativeError(mesh, rates, exact)).toBeLessThan(0.01);
});
