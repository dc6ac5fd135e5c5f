import type { Argument, Family } from './astronomy.js';

/** A line of the tide's spectrum. Its nodal factors multiply, and its nodal angles add with their signs. */
export interface Constituent {
  readonly argument: Argument;
  readonly nodal: readonly (readonly [family: Family, sign: number])[];
}

/** T, s, h, p, p1 and quarter turns, from Schureman's table 2; then the family, unless the line is solar. */
type Line = readonly [Argument, Family?];

// prettier-ignore
const ASTRONOMICAL: Readonly<Record<string, Line>> = {
  Z0:   [[0,  0,  0,  0,  0,  0]],
  SSA:  [[0,  0,  2,  0,  0,  0]],
  MM:   [[0,  1,  0, -1,  0,  0], 'Mm'],
  MF:   [[0,  2,  0,  0,  0,  0], 'Mf'],
  MTM:  [[0,  3,  0, -1,  0,  0], 'Mf'],
  MSQM: [[0,  4, -2,  0,  0,  0], 'Mf'],
  '2Q1':[[1, -4,  1,  2,  0,  1], 'O1'],
  SIG1: [[1, -4,  3,  0,  0,  1], 'O1'],
  Q1:   [[1, -3,  1,  1,  0,  1], 'O1'],
  RHO1: [[1, -3,  3, -1,  0,  1], 'O1'],
  O1:   [[1, -2,  1,  0,  0,  1], 'O1'],
  MP1:  [[1, -2,  3,  0,  0, -1], 'J1'],
  M1:   [[1, -1,  1,  1,  0, -1], 'M1'],
  CHI1: [[1, -1,  3, -1,  0, -1], 'J1'],
  PI1:  [[1,  0, -2,  0,  1,  1]],
  P1:   [[1,  0, -1,  0,  0,  1]],
  K1:   [[1,  0,  1,  0,  0, -1], 'K1'],
  PSI1: [[1,  0,  2,  0, -1, -1]],
  PHI1: [[1,  0,  3,  0,  0, -1]],
  TTA1: [[1,  1, -1,  1,  0, -1], 'J1'],
  J1:   [[1,  1,  1, -1,  0, -1], 'J1'],
  OO1:  [[1,  2,  1,  0,  0, -1], 'OO1'],
  KQ1:  [[1,  3,  1, -1,  0, -1], 'OO1'],
  '2N2':[[2, -4,  2,  2,  0,  0], 'M2'],
  MU2:  [[2, -4,  4,  0,  0,  0], 'M2'],
  N2:   [[2, -3,  2,  1,  0,  0], 'M2'],
  NU2:  [[2, -3,  4, -1,  0,  0], 'M2'],
  M2:   [[2, -2,  2,  0,  0,  0], 'M2'],
  LA2:  [[2, -1,  0,  1,  0,  2], 'M2'],
  L2:   [[2, -1,  2, -1,  0,  2], 'L2'],
  T2:   [[2,  0, -1,  0,  1,  0]],
  S2:   [[2,  0,  0,  0,  0,  0]],
  R2:   [[2,  0,  1,  0, -1,  2]],
  K2:   [[2,  0,  2,  0,  0,  0], 'K2'],
  KJ2:  [[2,  1,  2, -1,  0,  0], 'KJ2'],
};

/** The shallow-water constituents, as sums and differences of others. */
// prettier-ignore
const COMPOUND: Readonly<Record<string, string>> = {
  E2: 'M2 N2 -S2', MKS2: 'M2 K2 -S2', MSN2: 'M2 S2 -N2', '2SM2': 'S2 S2 -M2',
  MO3: 'M2 O1', '2MK3': 'M2 M2 -K1', MK3: 'M2 K1',
  MN4: 'M2 N2', M4: 'M2 M2', SN4: 'S2 N2', MS4: 'M2 S2', MK4: 'M2 K2', S4: 'S2 S2', SK4: 'S2 K2',
  '2MN6': 'M2 M2 N2', M6: 'M2 M2 M2', MSN6: 'M2 S2 N2', '2MS6': 'M2 M2 S2', '2MK6': 'M2 M2 K2',
  '2SM6': 'S2 S2 M2', MSK6: 'M2 S2 K2', S6: 'S2 S2 S2', M8: 'M2 M2 M2 M2',
};

const ALIASES: Readonly<Record<string, string>> = { RO1: 'RHO1', KI1: 'CHI1', MNS2: 'E2' };

function fromLine([argument, family]: Line): Constituent {
  return { argument, nodal: family ? [[family, 1]] : [] };
}

function combine(recipe: string): Constituent {
  const parts = recipe.split(' ').map((part) => ({
    sign: part.startsWith('-') ? -1 : 1,
    line: ASTRONOMICAL[part.replace('-', '')],
  }));
  return {
    argument: parts[0].line[0].map((_, k) => parts.reduce((sum, { sign, line }) => sum + sign * line[0][k], 0)),
    nodal: parts.flatMap(({ sign, line: [, family] }) => (family ? [[family, sign] as const] : [])),
  };
}

/** By name, in capitals. */
export const CONSTITUENTS: ReadonlyMap<string, Constituent> = new Map([
  ...Object.entries(ASTRONOMICAL).map(([name, line]) => [name, fromLine(line)] as const),
  ...Object.entries(COMPOUND).map(([name, recipe]) => [name, combine(recipe)] as const),
]);

/** Atlases disagree on the phases of S1 and M3, and on the size of M1. TPXO counts the first two from midnight. */
export const TPXO_CONSTITUENTS: ReadonlyMap<string, Constituent> = new Map([
  ...[...CONSTITUENTS].filter(([name]) => name !== 'M1'),
  ['S1', fromLine([[1, 0, 0, 0, 0, 2]])],
  ['M3', fromLine([[3, -3, 3, 0, 0, 2], 'M3'])],
]);

export function standardName(name: string): string {
  return ALIASES[name.toUpperCase()] ?? name.toUpperCase();
}

export function constituent(name: string): Constituent {
  const found = CONSTITUENTS.get(name);
  if (!found) throw new RangeError(`There is no constituent ${name}.`);
  return found;
}

/** A minor line, whose constants are a weighted sum of those of major constituents. */
export interface Inference {
  readonly name: string;
  readonly line: Constituent;
  readonly weights: Readonly<Record<string, number>>;
}

const infer = (name: string, weights: Inference['weights'], line?: Line): Inference => ({
  name,
  line: line ? fromLine(line) : constituent(name),
  weights,
});

/** The weights that come with TPXO, for an ocean whose response is linear in frequency. M1 and L2 have two lines each. */
export const INFERENCES: readonly Inference[] = [
  infer('2Q1', { Q1: 0.263, O1: -0.0252 }),
  infer('SIG1', { Q1: 0.297, O1: -0.0264 }),
  infer('RHO1', { Q1: 0.164, O1: 0.0048 }),
  infer('M1', { O1: 0.014, K1: 0.0101 }, [[1, -1, 1, -1, 0, -1], 'O1']),
  infer('M1', { O1: 0.0389, K1: 0.0282 }, [[1, -1, 1, 1, 0, -1], 'J1']),
  infer('CHI1', { O1: 0.0064, K1: 0.006 }),
  infer('PI1', { O1: 0.003, K1: 0.0171 }),
  infer('PHI1', { O1: -0.0015, K1: 0.0152 }),
  infer('TTA1', { O1: -0.0065, K1: 0.0155 }),
  infer('J1', { O1: -0.0389, K1: 0.0836 }),
  infer('OO1', { O1: -0.0431, K1: 0.0613 }),
  infer('2N2', { N2: 0.264, M2: -0.0253 }),
  infer('MU2', { N2: 0.298, M2: -0.0264 }),
  infer('NU2', { N2: 0.165, M2: 0.00487 }),
  infer('LA2', { M2: 0.004, S2: 0.0074 }),
  infer('L2', { M2: 0.0131, S2: 0.0326 }, [[2, -1, 2, -1, 0, 2], 'M2']),
  infer('L2', { M2: 0.0033, S2: 0.0082 }, [[2, -1, 2, 1, 0, 0], 'KJ2']),
  infer('T2', { S2: 0.0585 }),
];
