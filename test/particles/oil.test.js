import { dirname, join } from 'node:path';
import { openSelafin } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { Weathering } from '#dist/src/physics/particles/oil/weathering.js';
import { AREA, COMPONENTS, MASS } from '#dist/src/physics/particles/oil/record.js';
import { integral } from '../support/measures.js';
import { friction, LIMITED_FLUXES, listed, steps } from '../support/run.js';
import { lake, mesh, releasing, track } from './lake.js';

const spillText = (spreading) =>
  ['Insoluble', 2, 'Share, boiling point', '0.3 400', '0.5 650', 'Soluble', 1, 'Columns', '0.2 480 1.5 1e-4 0']
    .concat('Density', 850, 'Viscosity', 5e-6, 'Volume', 2, 'Temperature', 293, 'Spreading', spreading)
    .concat(spreading === 3 ? ['Area', 20] : [])
    .join('\n');

const COUNT = 50;
const spill = (spreading, steering, rest) =>
  lake(
    {
      ...{ ...friction(3, 30), ...LIMITED_FLUXES, ...steps(30, 20) },
      ...{ 'NUMBER OF DROGUES': COUNT, 'OIL SPILL MODEL': true, 'OIL SPILL STEERING FILE': 'oil.txt' },
      ...{ WIND: true, 'OPTION FOR WIND': 1, 'WIND VELOCITY ALONG X': 10, 'COEFFICIENT OF WIND INFLUENCE': 1e-7 },
      ...{ 'NUMBER OF TRACERS': 1, 'TYPE OF ADVECTION': [1, 5, 14], 'DIFFUSION OF TRACERS': false },
      'VELOCITY DIFFUSIVITY': 0.1,
      'VARIABLES FOR GRAPHIC PRINTOUTS': 'H,T1',
      ...steering,
    },
    { files: { 'oil.txt': spillText(spreading) }, ...rest },
  );
const FATES = ['MASS OF SPILL', 'STRANDED MASS', 'DISSOLVED MASS', 'EVAPORATED MASS'];

test.each([1, 2, 3])(
  'with spreading model %i, oil that weathers and strands keeps its mass, on any workers',
  async (spreading) => {
    const model = spill(spreading, {}, { bottom: (x) => (x - 310) / 150 });
    const hooks = releasing(COUNT, (tag) => [20 + 4 * tag, 100 + 4 * tag]);
    const { last, listing, written, file } = await track(model, hooks);
    const masses = FATES.map((fate) => listed(listing, fate));
    for (const mass of masses) expect(mass).toBeGreaterThan(0.1);
    // The listing has seven digits.
    expect(masses.reduce((a, b) => a + b) / (850 * 2)).toBeCloseTo(1, 6);
    expect(Math.abs(listed(listing, 'RELATIVE ERROR ON OIL'))).toBeLessThan(1e-13);
    const { read } = openSelafin(join(dirname(file), 'result.slf'));
    const inWater = integral(
      mesh,
      read(1, 0).map((depth, node) => depth * read(1, 1)[node]),
    );
    expect(inWater / masses[2]).toBeCloseTo(1, 6);
    // Oil strands in water shallower than the grains that give the bed its friction. The wind moves the level by 1 mm.
    const grain = ((8.2 * Math.sqrt(9.81)) / 30) ** 6;
    for (const { x } of last.filter(({ colour }) => colour === 2)) expect((310 - x) / 150).toBeLessThan(grain + 1e-3);
    expect((await track(model, hooks, 3)).written).toBe(written);
  },
);

test("a slick spreads as Fay's law says", () => {
  const [volume, time] = [10, 3600];
  const weathering = new Weathering(
    { insoluble: [], soluble: [], density: 850, volume, temperature: 290, spreading: 1 },
    9.81,
    1,
  );
  const data = new Float64Array(COMPONENTS);
  [data[MASS], data[AREA]] = [850 * volume, weathering.firstArea];
  for (let step = 0; step < 100; step++) weathering.spread(data, 0, time / 100);
  // The growth is the root of the time, whatever the steps.
  const exact = Math.PI * 1.21 ** 4 * Math.cbrt((0.15 * 9.81 * volume ** 2) / 1e-3) * Math.sqrt(time);
  expect((data[AREA] - weathering.firstArea) / exact).toBeCloseTo(1, 12);
});

test.each([
  [{ 'NUMBER OF TRACERS': 0 }, undefined, /each soluble component of .*oil.txt needs one/],
  [{}, spillText(1).replace('293', '20'), /oil.txt, line 17: .*in kelvins/],
  [{}, spillText(1).replace('0.5 650', '0.1 650'), /add up to 0.6/],
])('a faulty spill is refused: %#', async (steering, text, message) => {
  await expect(track(spill(1, steering, text && { files: { 'oil.txt': text } }), {})).rejects.toThrow(message);
});
