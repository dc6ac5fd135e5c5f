import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { parseBoundaryConditions } from '../../src/formats/boundary-conditions.js';
import { parseLiquidBoundaries } from '../../src/formats/liquid-boundaries.js';

const value = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((number) => number + 0);
const separator = fc.constantFrom(' ', '   ', '\t', ',', ', ', ' , ', ';');
const filler = fc.constantFrom('', '\n', '# 1 2 3\n', '  \t\n');
const spelling = fc.constantFrom(String, (number) => number.toExponential().replace('e', 'D'));

describe('the boundary conditions file', () => {
  function parse(text) {
    const table = parseBoundaryConditions(text, 'geo.cli');
    const columns = Object.entries(table).filter(([name]) => name !== 'file');
    return Array.from(table.node, (_, point) =>
      Object.fromEntries(columns.map(([name, values]) => [name, values[point]])),
    );
  }

  test('gives the same rows however they are spaced, spelt and labelled', () => {
    const code = fc.nat(6);
    const columns = { depthCode: code, uCode: code, vCode: code, depth: value, u: value, v: value };
    const row = fc.record({ ...columns, wallFriction: value, node: fc.nat(1e6) });
    const label = fc.constantFrom('', ' # sea (1 - 10)', ' 1 wall');
    const property = fc.property(fc.array(row), separator, filler, spelling, label, (rows, gap, above, spell, tail) => {
      const lines = rows.map((r, point) => {
        const values = [r.depth, r.u, r.v, r.wallFriction].map(spell);
        return above + [r.depthCode, r.uCode, r.vCode, ...values, 2, 0, 0, 0, r.node + 1, point + 1].join(gap) + tail;
      });
      const linesEach = above ? 2 : 1;
      expect(parse(lines.join('\n'))).toEqual(rows.map((r, point) => ({ ...r, line: linesEach * (point + 1) })));
    });
    fc.assert(property, { seed: 3 });
  });

  test.each([
    ['2 2 2 0 0 0 0 2 0 0 0 7', /line 2: 13 values are needed, and the line has 12/],
    ['2 2 2.5 0 0 0 0 2 0 0 0 7 1', /line 2: the code for v .* whole number.*"2.5"/],
    ['5 4 4 high 0 0 0 2 0 0 0 7 1', /line 2: the depth .*"high"/],
    ['5 4 4 1,5 0. 0 0 2 0 0 0 7 1', /line 2: "1,5" has a comma/],
  ])('refuses %s', (line, message) => expect(() => parse(`\n${line}`)).toThrow(message));
});

describe('the liquid boundaries file', () => {
  function parse(text) {
    const { times, columns } = parseLiquidBoundaries(text, 'tide.liq');
    return { T: [...times], ...Object.fromEntries(columns.map(({ name, values }) => [name, [...values]])) };
  }

  test('gives the same series however they are spaced and spelt', () => {
    const rows = fc.array(fc.tuple(value, value), { minLength: 1 });
    const property = fc.property(
      rows,
      separator,
      separator,
      filler,
      spelling,
      (pairs, headerGap, gap, above, spell) => {
        const names = ['T', 'SL(1)', 'TR(2,1)'].join(headerGap);
        const lines = [names, 's m above datum', ...pairs.map((pair, i) => [60 * i, ...pair].map(spell).join(gap))];
        expect(parse(lines.map((line) => above + line).join('\n'))).toEqual({
          T: pairs.map((_, i) => 60 * i),
          'SL(1)': pairs.map((pair) => pair[0]),
          'TR(2,1)': pairs.map((pair) => pair[1]),
        });
      },
    );
    fc.assert(property, { seed: 4 });
  });

  test('keeps the previous value in an empty field', () => {
    expect(parse('T Q(1) Q(2)\ns\n0,1,2\n5,,3\n9,4,')).toEqual({ T: [0, 5, 9], 'Q(1)': [1, 1, 4], 'Q(2)': [2, 3, 3] });
  });

  test('tells a missing line of units from one that holds numbers', () => {
    expect(parse('T Q(1)\n0 1\n5 2')).toEqual({ T: [0, 5], 'Q(1)': [1, 2] });
    expect(parse('T Q(1)\n0 0\n0 1\n5 2')).toEqual({ T: [0, 5], 'Q(1)': [1, 2] });
  });

  test('warns once of values that have no name', () => {
    const { warnings } = parseLiquidBoundaries('T Q(1)\ns\n0 1 2\n5 2 3', 'tide.liq');
    expect(warnings).toEqual([expect.stringMatching(/line 3: there are more values than names/)]);
  });

  test.each([
    ['# nothing', /is empty/],
    ['Tide of 2003\nT SL(1)', /line 1: the first column must be the time/],
    ['T SL(1)\ns m', /line 1: no line of values/],
    ['T SL(1)\ns m\n0 1\n5', /line 4: 2 values are needed/],
    ['T SL(1)\ns m\n0,\n5,1', /line 3: SL\(1\) should be a number, and is empty/],
    ['T SL(1)\ns m\n0 1\n5 NaN', /line 4: SL\(1\) should be a number, and is "NaN"/],
    ['T SL(1)\ns m\n9 1\n5 1', /line 4: the time goes back from 9 s to 5 s/],
    ['T;SL(1)\ns;m\n0;1,500', /line 3: "1,500" has a comma/],
  ])('refuses %j', (text, message) => expect(() => parse(text)).toThrow(message));

  test('meets any text with finite, ordered series or a message', () => {
    const piece = fc.constantFrom('1', '2.5', '-', 'e', ' ', ' ', ',', ';', '\n', '\n', '#', '(', '"', 'T');
    const property = fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
      try {
        const series = parse(`T Q(1)\n${pieces.join('')}`);
        expect(Object.values(series).flat().every(Number.isFinite)).toBe(true);
        expect(series.T).toEqual(series.T.toSorted((a, b) => a - b));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });
});

test.each(['#DIV/0!,2', '"1,200.5",2'])('the spreadsheet row %s is refused, not skipped or split', (row) => {
  expect(() => parseLiquidBoundaries(`T,Q(1)\ns,m3/s\n0,1\n${row}\n`, 'flow.liq')).toThrow(/line 4: .* is not a plain/);
});
