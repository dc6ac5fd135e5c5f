import { describe, expect, test } from 'vitest';
import { CONDITIONS } from '../../src/steering/conditions.js';
import { asList, formatValue } from '../../src/steering/keyword.js';
import { TOPICS } from '../../src/steering/keywords/index.js';
import { KEYWORD_ENTRIES, findKeyword } from '../../src/steering/names.js';
import { ELEMENTS, elements, parse, volumes } from './helpers.js';

const FLUX_CONTROL = [
  'TREATMENT OF NEGATIVE DEPTHS = 2',
  'MASS-LUMPING ON H = 1',
  'CONTINUITY CORRECTION = YES',
  'SUPG OPTION = 0;0',
];
const without = (name) => ELEMENTS.filter((line) => !line.startsWith(name));

describe('the table', () => {
  test('holds the 299 keywords of release 7.0, two of which share an English name', () => {
    const entries = KEYWORD_ENTRIES.filter(([, { since8, since9 }]) => !since8 && !since9);
    const french = entries.flatMap(([, { french, alias }]) => (alias ? [french, alias] : [french]));
    expect([new Set(french).size, entries.length]).toEqual([299, 298]);
    for (const [name, { french }] of entries) expect([findKeyword(name), findKeyword(french)]).toEqual([name, name]);
  });

  test('holds the 120 that release 8.4 adds or renames, each once', () => {
    const entries = KEYWORD_ENTRIES.filter(([, { since8, name8 }]) => since8 || name8);
    expect(entries).toHaveLength(120);
    expect(Object.values(TOPICS).flatMap(Object.keys)).toHaveLength(KEYWORD_ENTRIES.length);
    for (const [name, { french, name8 = name, french8 = french }] of entries) {
      expect([findKeyword(name8, '8.4'), findKeyword(french8, '8.4')]).toEqual([name, name]);
    }
  });

  test('uses every condition', () => {
    const used = KEYWORD_ENTRIES.flatMap(([, { idle = [] }]) => idle).filter((idle) => typeof idle === 'string');
    expect(new Set(used)).toEqual(new Set(Object.keys(CONDITIONS)));
  });

  /** A value other than the default, and other than those that are honoured. */
  function otherValue({ type, choices, support, default: byDefault }) {
    const taken = support.values ?? asList(byDefault).slice(0, 1);
    return choices?.find((choice) => !taken.includes(choice)) ?? { logical: !byDefault, string: 'x' }[type] ?? 77;
  }

  test.each([
    ['elements', elements],
    ['volumes', volumes],
  ])('under %s, no keyword that is not honoured passes in silence', (_, read) => {
    for (const [name, keyword] of KEYWORD_ENTRIES.filter(([, { support }]) => support.kind !== 'honoured')) {
      let said;
      try {
        said = read(`${name} = ${formatValue(otherValue(keyword))}`).notes.filter((note) => /no effect/.test(note));
      } catch (error) {
        said = [error.message].filter((message) => message.includes('line 7') && /is not supported/.test(message));
      }
      expect(said.join(), name).toContain(name);
    }
  });

  test('accepts every refused keyword at its default', () => {
    const refused = KEYWORD_ENTRIES.filter(([, keyword]) => keyword.support.kind === 'refused');
    const lines = refused
      .filter(([, keyword]) => asList(keyword.default).length > 0)
      .map(([name, keyword]) => `${name} = ${formatValue(keyword.default)}`);
    expect(elements(...lines).settings).toEqual(elements('NESTOR = NO').settings);
  });
});

test('the result is plain data that knows where each keyword was given', () => {
  const { settings, isGiven, placeOf, notes, warnings } = elements('PAS DE TEMPS = 2');
  expect(structuredClone(settings)).toEqual(settings);
  expect(settings).toMatchObject({
    'GRAVITY ACCELERATION': 9.81,
    'PRESCRIBED FLOWRATES': [],
    'LIQUID BOUNDARIES FILE': '',
  });
  expect([isGiven('TIME STEP'), isGiven('DURATION')]).toEqual([true, false]);
  expect([placeOf('TIME STEP'), placeOf('DURATION')]).toEqual([{ file: 'case.cas', line: 7 }, { file: 'case.cas' }]);
  expect([...notes, ...warnings]).toEqual([]);
});

describe('refusals', () => {
  test.each([
    ["COUPLING WITH = 'KHIONE'", "COUPLING WITH = 'KHIONE' is not supported"],
    ['NON-NEWTONIAN MODEL = 1', 'NON-NEWTONIAN MODEL = 1 is not supported.\nRemove it, or give its default, 0,'],
    ['TYPE OF ADVECTION = 0;5', 'TYPE OF ADVECTION = 0;5;1;1 is not supported.\nIts first value can be 1, 2,'],
    ['LAW OF BOTTOM FRICTION = 42', 'LAW OF BOTTOM FRICTION = 42 is not an option'],
    ["INITIAL CONDITIONS = 'CONSTANT ELEVATON'", "Did you mean 'CONSTANT ELEVATION'?"],
    ['TIME STEP = 0', 'must be greater than 0'],
    ['IMPLICITATION FOR DEPTH = 0.4', 'must be at least 0.5'],
    ['MASS-LUMPING ON H = 2', 'must be at most 1'],
    ['LAW OF BOTTOM FRICTION = 3', 'needs a FRICTION COEFFICIENT'],
    ['COMPUTATION CONTINUED = YES', 'needs a PREVIOUS COMPUTATION FILE'],
    ['TYPE OF ADVECTION = 14;5', 'needs TREATMENT OF NEGATIVE DEPTHS = 2'],
    ['TYPE OF ADVECTION = 13 TIDAL FLATS = NO MATRIX STORAGE = 1', 'needs MATRIX STORAGE = 3'],
    ['LIMIT VALUES = 0;9;2;-2 CONTROL OF LIMITS = YES', 'the minimum of U, 2, is above its maximum, -2'],
  ])('%s', (line, message) => {
    expect(() => elements(line)).toThrow(/^case\.cas, line 7: /);
    expect(() => elements(line)).toThrow(message);
  });

  test.each(['GEOMETRY FILE', 'BOUNDARY CONDITIONS FILE', 'RESULTS FILE', 'LAW OF BOTTOM FRICTION'])(
    '%s is required',
    (name) => {
      expect(() => parse(...without(name))).toThrow(name);
    },
  );

  test.each(FLUX_CONTROL.slice(1))('flux control needs %s', (line) => {
    const others = FLUX_CONTROL.filter((other) => other !== line);
    expect(() => elements(...others)).toThrow(`TREATMENT OF NEGATIVE DEPTHS = 2 needs ${line.split(' =')[0]}`);
    expect(() => elements(...others, 'TIDAL FLATS = NO')).not.toThrow();
  });

  test('one message names every feature, without its details', () => {
    const read = () => elements('BINGHAM OPTION = 2', 'NESTOR = YES', 'NON-NEWTONIAN MODEL = 1');
    expect(read).toThrow(/^case\.cas, line 8: NESTOR = YES .*\n.*\nAlso:\n {2}line 9: NON-NEWTONIAN .*$/);
  });
});

describe('notes', () => {
  test('only the kinetic schemes have a viscosity', () => {
    expect(volumes('FINITE VOLUME SCHEME = 1', 'VELOCITY DIFFUSIVITY = 1').notes.join()).not.toContain('no effect');
    expect(volumes('VELOCITY DIFFUSIVITY = 1').notes).toEqual([expect.stringContaining('has no effect')]);
  });

  test.each([
    [['LAW OF BOTTOM FRICTION = 4', 'FRICTION COEFFICIENT = 0.03'], /= 4 is honoured.*7\.0 takes .* Strickler/],
    [['CORIOLIS = YES'], /7\.0 leaves the force out/],
    [['VARIABLE TIME-STEP = YES'], /chosen for 0\.9/],
  ])('finite volumes say what they make of %s', (lines, note) => {
    expect(volumes(...lines).notes.at(-1)).toMatch(note);
  });

  test.each([
    [
      'WIND VELOCITY ALONG X = 5 VITESSE DU VENT SUIVANT Y = 1',
      'WIND VELOCITY ALONG X and WIND VELOCITY ALONG Y have no effect with WIND = NO.',
    ],
    [
      'COEFFICIENT FOR DIFFUSION OF TRACERS = 1;2',
      'COEFFICIENT FOR DIFFUSION OF TRACERS has no effect without tracers.',
    ],
    ["MEMORY SPACE = '2MW'", 'MEMORY SPACE has no effect: memory is allocated as it is needed.'],
    ['FINITE VOLUME SCHEME = 5', 'FINITE VOLUME SCHEME has no effect with finite elements.'],
    ['DURATION = 1\nDURATION = 2', 'DURATION = 2 (line 8) replaces the value of line 7.'],
  ])('%s', (text, note) => expect(elements(text).notes).toEqual([note]));

  test('finite volumes leave the finite-element options alone', () => {
    const { settings, notes } = volumes('SOLVER = 7', 'TIDAL FLATS = YES', 'TREATMENT OF NEGATIVE DEPTHS = 2');
    expect(notes).toEqual(['SOLVER, TIDAL FLATS and TREATMENT OF NEGATIVE DEPTHS have no effect with finite volumes.']);
    expect(settings['TIDAL FLATS']).toBe(false);
  });

  test('a previous computation that is not continued is warned of', () => {
    const previous = "PREVIOUS COMPUTATION FILE = 'old.slf'";
    expect(elements(previous).warnings).toEqual([expect.stringContaining('COMPUTATION CONTINUED = YES')]);
    expect(elements(previous, 'COMPUTATION CONTINUED = NO').warnings).toHaveLength(1);
  });

  test('an impossible date or hour is warned of', () => {
    expect(elements('ORIGINAL DATE OF TIME = 2023;2;29', 'ORIGINAL HOUR OF TIME = 6;60;0').warnings).toHaveLength(2);
    expect(elements('ORIGINAL DATE OF TIME = 2024;2;29', 'ORIGINAL HOUR OF TIME = 23;59;59').warnings).toEqual([]);
  });
});

describe('adjustments', () => {
  const SCHEME = 'SCHEME FOR ADVECTION OF VELOCITIES';

  test('the scheme for velocity comes from its own keyword, else from TYPE OF ADVECTION', () => {
    expect(elements().settings[SCHEME]).toBe(1);
    expect(elements(...FLUX_CONTROL, 'TYPE OF ADVECTION = 14;5').settings[SCHEME]).toBe(14);
    const { settings, notes } = elements(...FLUX_CONTROL, `${SCHEME} = 13`, 'TYPE OF ADVECTION = 4;5');
    expect([settings[SCHEME], settings['TYPE OF ADVECTION'][0]]).toEqual([13, 13]);
    expect(notes).toEqual([expect.stringContaining('replaces the first value of TYPE OF ADVECTION, 4')]);
  });

  test('ADVECTION = NO switches off the others', () => {
    expect(elements('ADVECTION = NO').settings).toMatchObject({
      'ADVECTION OF U AND V': false,
      'ADVECTION OF H': false,
    });
  });

  test('the wave equation lumps the velocity', () => {
    const { settings, notes } = elements('MASS-LUMPING ON VELOCITY = 0.5');
    expect(settings['MASS-LUMPING ON VELOCITY']).toBe(1);
    expect(notes).toEqual([expect.stringContaining('and not 0.5')]);
  });

  test('output variables are put in order, and those that do not exist are reported', () => {
    const { settings, notes, warnings } = elements("VARIABLES FOR GRAPHIC PRINTOUTS = 's, b;U V,U,T*,K,DEPTH'");
    expect(settings['VARIABLES FOR GRAPHIC PRINTOUTS']).toBe('U,V,S,B');
    expect(notes).toEqual([expect.stringContaining('does not compute T*, K')]);
    expect(warnings).toEqual([expect.stringContaining('no variable DEPTH')]);
  });
});
