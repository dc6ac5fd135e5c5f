import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { KEYWORDS } from '../../src/steering/keywords/index.js';
import { ELEMENTS, elements, parse } from './helpers.js';

describe('values', () => {
  test.each([
    ['TIME STEP: 10.', 'TIME STEP', 10],
    ['TIME STEP =\n\n/ seconds\n 10', 'TIME STEP', 10],
    ['TIME STEP\n= 10', 'TIME STEP', 10],
    ['time\tstep\t=\t0,25', 'TIME STEP', 0.25],
    ['PAS DE TEMPS = 1.D-3', 'TIME STEP', 0.001],
    [' / was 2 / TIME STEP / s / = 3 / or 4', 'TIME STEP', 3],
    ['/ was / TIME STEP = 3', 'TIME STEP', 1],
    ['DURATION=5 TIME STEP=2', 'TIME STEP', 2],
    ['TIME STEP = 2\nTIME STEP = 3', 'TIME STEP', 3],
    ["TIME STEP = 2\n&FIN\nTIME STEP = 3 and an open '", 'TIME STEP', 2],
    [`${' '.repeat(80)}TIME STEP = 2`, 'TIME STEP', 2],
    ['NUMBER OF TIME STEPS = 34560 / 3646080', 'NUMBER OF TIME STEPS', 34560],
    ["MAXIMUM D''ITERATIONS POUR LE SOLVEUR = 20.", 'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER', 20],
    ['Période de sortie listing = 7', 'LISTING PRINTOUT PERIOD', 7],
    ['PERIODE POUR LES SORTIES LISTING = 8', 'LISTING PRINTOUT PERIOD', 8],
    ['ORIGINAL HOUR OF TIME = 06;00;00', 'ORIGINAL HOUR OF TIME', [6, 0, 0]],
    ['PRESCRIBED ELEVATIONS = 1,5 ; / upstream\n 2\n;3;\nTIME STEP = 2', 'PRESCRIBED ELEVATIONS', [1.5, 2, 3]],
    ['SUPG OPTION = 0;1', 'SUPG OPTION', [0, 1, 2, 2]],
    ['SUPG OPTION = 0;1;1\nSUPG OPTION = 1', 'SUPG OPTION', [1, 2, 2, 2]],
    ['TITLE = estuary', 'TITLE', 'estuary'],
    ["TITLE = 'l''île: a/b = c; &FIN'", 'TITLE', "l'île: a/b = c; &FIN"],
    ['TITLE = "l\'île"', 'TITLE', "l'île"],
    ['TITLE = ‘an estuary’', 'TITLE', 'an estuary'],
    [`TITLE = '${'a'.repeat(63)}\nbc'`, 'TITLE', `${'a'.repeat(63)}bc`],
    ["CONDITIONS INITIALES = 'Hauteur constante'", 'INITIAL CONDITIONS', 'CONSTANT DEPTH'],
    ["EQUATIONS = 'SAINT-VENANT EF'", 'EQUATIONS', 'SAINT-VENANT FE'],
    ['RESULTS FILE FORMAT = serafind', 'RESULTS FILE FORMAT', 'SERAFIND'],
  ])('%j', (text, name, value) => expect(elements(text).settings[name]).toEqual(value));

  test('logical values have twelve spellings', () => {
    const read = (words) => words.split(' ').map((word) => elements(`CORIOLIS = ${word}`).settings.CORIOLIS);
    expect(read('1 OUI yes .TRUE. True VRAI')).toEqual(Array(6).fill(true));
    expect(read('0 NON no .FALSE. False FAUX')).toEqual(Array(6).fill(false));
  });

  test('a fraction and surplus values are warned of', () => {
    expect(elements('TIME STEP = 1/3').warnings).toEqual([expect.stringContaining('line 7: 1/3 is read as 1')]);
    expect(elements('TIME STEP = 1 / 3').warnings).toEqual([]);
    expect(elements('SUPG OPTION = 0;0;0;0;0').warnings).toEqual([expect.stringContaining('takes 4 values')]);
  });
});

describe('errors name the line and the cause', () => {
  test.each([
    ['FRICTON COEFFICIENT = 4', /FRICTON COEFFICIENT is not a keyword.\nDid you mean FRICTION COEFFICIENT\?/],
    ['PAS DE TEMSP = 4', /Did you mean PAS DE TEMPS\?/],
    ['COLOUR OF THE WATER = 4', /is not a keyword.\nThe keywords are listed/],
    ['TIME STEP = one', /TIME STEP must be a number, not "one"/],
    ['NUMBER OF TIME STEPS = 1.5', /must be a whole number/],
    ['CORIOLIS = maybe', /must be YES or NO/],
    ['PRESCRIBED ELEVATIONS = 1.0,2.0', /separated by semicolons/],
    ['PRESCRIBED ELEVATIONS = 1.0 2.0', /"2.0" is not of the form KEYWORD = value/],
    ['PRESCRIBED ELEVATIONS = 1;;2', /lacks a value before a semicolon/],
    ['TIME STEP = 1;2', /takes one value/],
    ['TITLE =\nTIME STEP = 2', /TITLE has no value/],
    ['TITLE =', /TITLE has no value/],
    ['TIME STEP', /is not followed by =/],
    ['= 2', /no keyword before it/],
    ['TITLE = two words', /"words" is not of the form/],
    ["TITLE = 'open\nRESULTS FILE = 'r.slf'", /no closing '/],
    ["TITLE = 'open", /no closing '/],
    ['RESULTS FILE = out/r.slf', /Write 'out\/r.slf' between apostrophes/],
    ['RESULTS FILE = /out/r.slf', /Write '\/out\/r.slf' between apostrophes/],
    ['RESULTS FILE = /r.slf\nTIME STEP = 2', /RESULTS FILE has no value/],
    ['&STOP', /&STO stops the program/],
    ['&END', /&END is not a command/],
  ])('%j', (text, message) => {
    expect(() => elements(text)).toThrow(/^case\.cas, line 7: /);
    expect(() => elements(text)).toThrow(message);
  });

  test('a file of comments', () => expect(() => parse('/ nothing')).toThrow('holds no keyword'));
});

test('the & commands print the keywords as they stand', () => {
  const [state, list, index] = elements('TIME STEP = 2', '&ETA', 'TIME STEP = 2.5', '&LIS', '&IND').notes.filter(
    (note) => note[0] === '&',
  );
  expect(state).toContain('\n  TIME STEP = 2\n');
  expect(list.split('\n')).toHaveLength(1 + Object.keys(KEYWORDS).length);
  expect(index).toContain('TIME STEP | PAS DE TEMPS | real | 1\n');
});

describe('properties', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const model = fc.record({
    TITLE: fc.string({ maxLength: 100 }).map((text) => text.trim()),
    'NUMBER OF TIME STEPS': fc.nat(),
    'CORIOLIS COEFFICIENT': finite,
    'MASS-BALANCE': fc.boolean(),
    'PRESCRIBED FLOWRATES': fc.array(finite, { minLength: 1 }),
  });

  /** Writes the values with every free choice of the syntax made by `pick`. */
  function write(values, pick) {
    const gap = () => pick('', ' ', '\t', '\n', " / it's = 1 / ", ' / A: 2;\n', '\n// B = 3 / C = 4\n');
    const word = (value) => {
      if (typeof value === 'string') return `'${value.replaceAll("'", "''")}'`;
      if (typeof value === 'boolean') return value ? pick('YES', 'oui', '1') : pick('NO', '.false.', 'FAUX');
      return Number.isInteger(value) && Math.abs(value) < 2 ** 31
        ? `${value}${pick('', '.')}`
        : value
            .toExponential()
            .replace('e', pick('e', 'E', 'D'))
            .replace('.', pick('.', ','));
    };
    return Object.entries(values)
      .map(([name, value]) => {
        const words = [value].flat().map((scalar) => gap() + word(scalar) + gap());
        return pick(name, name.toLowerCase(), KEYWORDS[name].french) + gap() + pick('=', ':') + words.join(';');
      })
      .join(pick(' ', '\n'));
  }

  test('layout, language and comments do not change the values', () => {
    const property = fc.property(model, fc.infiniteStream(fc.nat()), (values, draws) => {
      const text = write(values, (...options) => options[draws.next().value % options.length]);
      expect(elements(text).settings).toMatchObject(values);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test('a damaged file is read, or rejected with its name', () => {
    const clean = [...ELEMENTS, 'SUPG OPTION = 0;0 / none', '&ETA'].join('\n');
    const edit = fc.tuple(fc.nat(clean.length), fc.nat(3), fc.constantFrom('', ...'\'"/;:=&\n 0-.é'));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce((text, [at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut), clean);
      try {
        expect(parse(text).settings.SOLVER).toBe(1);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^case\.cas(, line \d+)?: /);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
