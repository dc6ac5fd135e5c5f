import { expect, test } from 'vitest';
import { tracerAdvection, tracerImplicitation } from '../../src/steering/rules/tracer-schemes.js';
import { elements } from '../steering/helpers.js';

const SCHEME = 'SCHEME FOR ADVECTION OF TRACERS';
const OPTION = 'SCHEME OPTION FOR ADVECTION OF TRACERS';
const three = (...lines) => elements('NUMBER OF TRACERS = 3', ...lines);
const advections = ({ settings }) => [0, 1, 2].map((k) => Object.values(tracerAdvection(settings, k)));

test('a tracer that its own keywords do not reach takes the general ones', () => {
  const steering = three('TYPE OF ADVECTION = 1;5;2', 'SUPG OPTION = 2;2;1', `${SCHEME} = 1;1`, `${OPTION} = 2`);
  expect(advections(steering)).toEqual([
    [1, 2],
    [1, 1],
    [2, 1],
  ]);
});

test('one conservative scheme makes all tracers explicit, and takes SUPG off the depth', () => {
  const { settings, notes } = three(`${SCHEME} = 1;4`, 'IMPLICITATION COEFFICIENT OF TRACERS = 1');
  expect(tracerImplicitation(settings, 3)).toBe(0);
  expect(settings['SUPG OPTION']).toEqual([2, 0, 2, 2]);
  expect(notes.join('\n')).toMatch(/SUPG OPTION acts as 0[^]*TRACERS = 1 acts as 0/);
  expect(tracerImplicitation(three().settings, 3)).toBe(0.6);
});

test.each([
  [['TYPE OF ADVECTION = 1;5;9'], /line 8: .* tracer 1 advection scheme 9/],
  [[`${SCHEME} = 1;2`, `${OPTION} = 1;3`], /line 9: .* tracer 2, which has advection scheme 2/],
  [[`${SCHEME} = 14`], /line 8: .* needs TREATMENT OF NEGATIVE DEPTHS = 2/],
  [['OPTION FOR THE TREATMENT OF TIDAL FLATS = 2'], /needs OPTION FOR THE TREATMENT OF TIDAL FLATS = 1 or 3/],
  [['PRECONDITIONING FOR DIFFUSION OF TRACERS = 2;13'], /line 8: .* = 13 is not supported/],
  [['COEFFICIENT FOR DIFFUSION OF TRACERS = 1;-1'], /line 8: .* at least 0/],
])('%j is refused', (lines, message) => expect(() => three(...lines)).toThrow(message));
