import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { translate } from '../../src/user/fortran/translate.js';
import { NO_HOST, output, PROGRAMS } from './programs.js';

const program = (...lines) => ['program p', ...lines, 'end'].join('\n');

test.each(PROGRAMS)('$name prints what gfortran does', ({ name, text, expected }) => {
  expect(output(text, name)).toBe(expected);
});

describe('an error gives the file, the line and the cause', () => {
  test.each([
    [['real a(3)', 'i = 4', 'a(i) = 1'], 'line 4: A(4) is outside its bounds (1:3).'],
    [['real a(3, 0:1)', 'print *, a(2:4, 1)'], 'line 3: A(4,1) is outside its bounds (1:3,0:1).'],
    [
      ['real a(3)', 'call s(a(2))', 'end', 'subroutine s(b)', 'real b(9)', 'b(3) = 0'],
      'line 7: B(3) is outside the 2 values',
    ],
    [['real, allocatable :: a(:)', 'a(1) = 0'], 'line 3: A is not allocated.'],
    [['real a(3), b(4)', 'a = a + b'], 'line 3: arrays of different shapes'],
    [['character*3 s', 'i = 4', 'print *, s(2:i)'], 'line 4: the substring (2:4) is outside'],
    [['i = 0', 'if (i > 0) then', 'else if (1 / i > 0) then', 'end if'], 'line 4: an integer is divided by zero.'],
    [
      ['call s(1.5)', 'end', 'subroutine s(x)', 'double precision x'],
      'line 2: S declares X as DOUBLE PRECISION, but is passed REAL.',
    ],
    [
      ['call s()', 'contains', 'subroutine s(x)', 'optional x', 'print *, x', 'end subroutine'],
      'line 6: the argument X was not passed.',
    ],
    [['character*4 :: s = "1;5"', 'read (s, *) x'], 'line 3: "1;5", in a string, cannot be read as REAL.'],
    [['read (26, *) x'], 'line 2: no file is open on unit 26.'],
    [['print "(I3)", 1.5'], "line 2: the format's descriptor I meets an item that is REAL."],
    [['stop "dry"'], 'line 2: the Fortran has stopped the run: dry.'],
    [['equivalence (a, b)'], 'line 2: EQUIVALENCE is not supported'],
    [['x = (1 + 2'], 'line 2: expected ")", but the statement ends.'],
    [['do i = 1, 2', 'end if'], 'line 3: expected the END DO of line 2.'],
    [['print *, "open'], 'line 2: a string has no closing quote.'],
    [[`x = ${'('.repeat(9000)}1${')'.repeat(9000)}`], 'line 2: the statement is nested too deeply.'],
  ])('%#: %s', (lines, message) => {
    expect(() => output(program(...lines))).toThrow(`test.f90, ${message}`);
  });
});

test.each([
  ['call elsewhere(1)', 'ELSEWHERE is neither in the Fortran file nor'],
  ['i = unknown', 'UNKNOWN is not declared'],
  ['z = 1', 'COMPLEX is not supported'],
])('"%s" fails only when it is reached', (statement, cause) => {
  const guarded = (reached) =>
    program('implicit none', 'integer i', 'complex z', `if (${reached}) ${statement}`, 'print "(A)", "done"');
  expect(output(guarded('.false.'))).toBe('done\n');
  expect(() => output(guarded('.true.'))).toThrow(`line 5: ${cause}`);
});

test('text beyond column 72 is ignored, with a warning', () => {
  const warnings = [];
  const text = ['      PROGRAM P', `${'      PRINT "(I1)", 1'.padEnd(72)}+ 2`, '      END'].join('\n');
  expect(output(text, 'long.f', (place, message) => warnings.push([place.line, message]))).toBe('1\n');
  expect(warnings).toEqual([[2, expect.stringContaining('column 72')]]);
});

test('strings and names stay what they are, whatever they would mean in JavaScript', () => {
  const pieces = fc.constantFrom("'", '"', '`', '\\', '${rt}', '*/', '//', ');', '\u2028', 'throw 1', '!', ';', ' ');
  const property = fc.property(fc.array(pieces), (parts) => {
    const text = parts.join('');
    const quoted = `'${text.replaceAll("'", "''")}'`;
    const lines = [
      'k = 1; rt = 2; line = 3; math = 4; nan = 5',
      `print 1, ${quoted}, k + line + math + nan`,
      `1 format(A, ${quoted}, I2)`,
    ];
    expect(output(program(...lines))).toBe(`${text}${text}13\n`);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a damaged program is translated or refused, and never crashes the translator', () => {
  const words = [
    ...'()/,:=*%&!\'";.\n\t[]019',
    '',
    'END',
    'DO ',
    'IF(',
    '=>',
    '::',
    'CONTAINS\n',
    'CALL ',
    '.AND.',
    '(:)',
    'X',
    'I',
  ];
  const damage = fc.record({ at: fc.nat(), cut: fc.nat(6), insert: fc.oneof(fc.constantFrom(...words), fc.nat()) });
  let translated = 0;
  const property = fc.property(
    fc.constantFrom(...PROGRAMS),
    fc.array(damage, { minLength: 1, maxLength: 2 }),
    ({ name, text }, damages) => {
      const tokens = text.match(/\w+|[^]/g);
      for (const { at, cut, insert } of damages) {
        tokens.splice(
          at % tokens.length,
          cut % 3,
          typeof insert === 'number' ? tokens[insert % tokens.length] : insert,
        );
      }
      try {
        translate([{ file: name, text: tokens.join('') }], NO_HOST, () => {});
        translated++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 600),
    endOnFailure: true,
  });
  // Enough of them get past the parser to try the code generator too.
  expect(translated).toBeGreaterThan(60);
});
