import { expect, test } from 'vitest';
import { load } from '../forcing/helpers.js';
import { pond, waq, waqtel } from './pond.js';

const namesOf = (quality, steering) => load(pond(quality, steering)).tracers.map(({ name }) => name);
const withText = (quality, text) => ({ ...quality, files: { 'quality.cas': text } });

test("the tracers of a process follow the user's, in each release's order", () => {
  const [oxygen, load, ammonia] = ['DISSOLVED O2', 'ORGANIC LOAD', 'NH4 LOAD'];
  const algal = ['PHYTO BIOMASS', 'DISSOLVED PO4', 'POR NON ASSIMIL', 'DISSOLVED NO3'];
  expect(namesOf(waq(1), { 'NUMBER OF TRACERS': 1 })).toEqual(['TRACER 1', oxygen, load, ammonia]);
  expect(namesOf(waq(3))).toEqual([oxygen, ...algal, ammonia, 'NOR NON ASSIM', load]);
  expect(namesOf(waqtel(55))).toEqual(['TEMPERATURE', ...algal, 'NOR NON ASSIM', ammonia, load, oxygen]);
});

test('WAQTEL takes over the tracers that the user has named', () => {
  const model = load(pond(waqtel(2), { 'NUMBER OF TRACERS': 2, 'NAMES OF TRACERS': ['CHARGE NH4', 'DYE'] }));
  expect(model.quality.places).toEqual({ ammonia: 0, oxygen: 2, organicLoad: 3 });
});

test('the file may be in French or have the slips of the dictionary, and has the defaults of its release', () => {
  const text = "PROCESSUS QUALITE D'EAU : 1 / O2\ntempérature de l'eau = 15,5\nVEGERAL RESPIRATION R = 0.5\n&FIN\nrest";
  expect(load(pond(withText(waq(1), text))).quality.settings).toMatchObject({
    'WATER TEMPERATURE': 15.5,
    'VEGETAL RESPIRATION R': 0.5,
    'AIR SPECIFIC HEAT': 1002,
  });
  expect(load(pond(waqtel(2))).quality.settings['AIR SPECIFIC HEAT']).toBe(1005);
});

test.each([
  [/EROSION RATE has no effect without MICROPOL/, waq(1, { 'EROSION RATE': 1 })],
  [
    /K2 REAERATION COEFFICIENT has no effect unless FORMULA FOR COMPUTING K2 = 0/,
    waq(1, { 'K2 REAERATION COEFFICIENT': 1 }),
  ],
  [/GEOMETRY FILE has no effect: the tracers share/, waqtel(2, { 'GEOMETRY FILE': 'other.slf' })],
  [/WATER TEMPERATURE has no effect with THERMIC/, waqtel(22, { 'WATER TEMPERATURE': 9 })],
  [/FORMULA FOR COMPUTING RS has no effect without weirs/, waq(1, { 'FORMULA FOR COMPUTING RS': 1 })],
  [/no algae grow, because SUNSHINE FLUX DENSITY ON WATER SURFACE is not given/, waqtel(3)],
  [/WAQTEL runs no process/, waqtel(1)],
  [/quality.cas: the file gives no keyword/, waqtel(2)],
])('the listing says %s', (remark, quality) => {
  const { notes, warnings } = load(pond(quality));
  expect([...notes, ...warnings].join('\n')).toMatch(remark);
});

const LAW = 'LAW OF TRACERS DEGRADATION';
test.each([
  [/WATER QUALITY = YES needs a WAQ STEERING FILE/, waq(1), { 'WAQ STEERING FILE': undefined }],
  [/absent.cas/, waq(1), { 'WAQ STEERING FILE': 'absent.cas' }],
  [/quality.cas, line 1: WATER QUALITY PROCESS = 7 is not an option/, waq(7)],
  [
    /quality.cas, line 2: BENTIC DEMAND is not a keyword[^]*Did you mean BENTHIC DEMAND/,
    waq(1, { 'BENTIC DEMAND': 1 }),
  ],
  [/TIME STEP is not a keyword[^]*main steering file/, waq(1, { 'TIME STEP': 1 })],
  [/line 2: BENTHIC DEMAND must be a number/, waq(1, { 'BENTHIC DEMAND': 'high' })],
  [/BENTHIC DEMAND takes one value/, waq(1, { 'BENTHIC DEMAND': [1, 2] })],
  [/line 1: SECCHI DEPTH = 0, but it must be greater than 0/, waqtel(3, { 'SECCHI DEPTH': 0 })],
  [/FORTRAN FILE = 'user' is not supported/, waqtel(2, { 'FORTRAN FILE': 'user' })],
  [/WATER QUALITY PROCESS = 13 is not supported/, waqtel(13)],
  [/WATER QUALITY PROCESS = 4 is not supported/, waqtel(4)],
  [/EUTRO has the reactions of O2/, waqtel(10)],
  [/belongs in the main steering file/, waqtel(2, { 'WATER QUALITY PROCESS': 1 })],
  [/belongs in the WAQ STEERING FILE/, waq(1), { 'WATER QUALITY PROCESS': 2 }],
  [/Keep one of them/, waqtel(2), { 'WATER QUALITY': true }],
  [/LAW OF TRACERS DEGRADATION = 4 is not supported/, waqtel(34, { [LAW]: 4 })],
  [/law 1 for DISSOLVED O2 needs value 1 of COEFFICIENT 1/, waqtel(34, { [LAW]: 1 })],
  [/has 2 values, for 1 tracers/, waqtel(17, { [LAW]: [0, 2] }), { 'NUMBER OF TRACERS': 1 }],
  [/the THERMIC process needs a weather file/, waq(5)],
  [/With PRESSURE UNIT = 1, give it in Pa/, waqtel(11), { 'PRESSURE UNIT': 1, 'VALUE OF ATMOSPHERIC PRESSURE': 1013 }],
  [/PRESSURE UNIT = 2 is not supported/, waqtel(11), { 'PRESSURE UNIT': 2 }],
])('a model is refused with %s', (message, quality, steering) => {
  expect(() => load(pond(quality, steering))).toThrow(message);
});
