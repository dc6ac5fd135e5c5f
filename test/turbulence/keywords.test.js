import { expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { write } from '../support/run.js';
import { basin } from './basin.js';

const K_EPSILON = { 'TURBULENCE MODEL': 3, ADVECTION: true };
const QUADRATIC = { 'DISCRETIZATIONS IN SPACE': [13, 11], 'TREATMENT OF THE LINEAR SYSTEM': 1 };
const [SCHEME, OPTION] = ['SCHEME FOR ADVECTION OF K-EPSILON', 'SCHEME OPTION FOR ADVECTION OF K-EPSILON'];
const load = (keywords, more) => loadCase(readSteering(write({ ...basin(() => ({ depth: 1 }), keywords), ...more })));

test.each([
  [{ 'TURBULENCE MODEL': 5, EQUATIONS: 'SAINT-VENANT FV' }, /TURBULENCE MODEL = 5 needs EQUATIONS/],
  [{ 'SECONDARY CURRENTS': true, EQUATIONS: 'SAINT-VENANT FV' }, /SECONDARY CURRENTS = YES needs EQUATIONS/],
  [{ 'SECONDARY CURRENTS': true, 'DISCRETIZATIONS IN SPACE': [12, 11] }, /needs DISCRETIZATIONS IN SPACE = 11;11/],
  [{ 'TURBULENCE MODEL': 4, ...QUADRATIC }, /needs TURBULENCE MODEL to be neither 4 nor 5/],
  [{ ...K_EPSILON, 'LAW OF BOTTOM FRICTION': 0 }, /friction of the bed, and the bed has none/],
  [{ ...K_EPSILON, 'TYPE OF ADVECTION': [1, 5, 1, 6] }, /Its fourth value can be 1, 2, 3, 4, 5, 13 or 14/],
  [{ ...K_EPSILON, 'TYPE OF ADVECTION': [1, 5, 1, 14], 'TIDAL FLATS': true }, /needs TREATMENT OF NEGATIVE DEPTHS = 2/],
  [
    { ...K_EPSILON, 'DIFFUSION OF VELOCITY': false, 'TURBULENCE MODEL FOR SOLID BOUNDARIES': 1 },
    /needs DIFFUSION OF VELOCITY = YES where the walls have friction/,
  ],
])('%j is refused', (keywords, message) => {
  expect(() => load(keywords)).toThrow(message);
});

test('under release 7.0, finite volumes with a turbulence model warn that they have no viscosity', () => {
  const { settings, warnings } = load({ 'TURBULENCE MODEL': 2, EQUATIONS: 'SAINT-VENANT FV' });
  expect(settings['DIFFUSION OF VELOCITY']).toBe(false);
  expect(warnings.join()).toMatch(/line \d+: finite volumes have no turbulence model/);
});

test('Spalart-Allmaras is refused without a wall', () => {
  expect(() => load({ 'TURBULENCE MODEL': 6 }, { codes: () => [4, 4, 4] })).toThrow(/geo.cli has no wall/);
});

test.each([
  [{ 'TYPE OF ADVECTION': [1, 5, 1, 2], 'SUPG OPTION': [0, 0, 2, 1] }, [2, 1]],
  [{ 'TYPE OF ADVECTION': [1, 5, 1, 2], [SCHEME]: 1, 'OPTION FOR CHARACTERISTICS': 2 }, [1, 2]],
  [{ 'OPTION FOR CHARACTERISTICS': 2, [OPTION]: 1 }, [1, 1]],
])('%j gives k and epsilon the scheme and option %j', (keywords, chosen) => {
  const { settings } = load({ ...K_EPSILON, ...keywords });
  expect([settings[SCHEME], settings[OPTION]]).toEqual(chosen);
});
