import { InputError } from '../errors.js';
import type { Selafin } from '../formats/selafin-read.js';
import { describeNode } from '../mesh/build-mesh.js';
import { oneLine, table } from '../output/text.js';
import { brief, findVariables, identityOf, rangeOf } from './results-file.js';

export interface DiffOptions {
  /** The greatest difference allowed at any node, in each variable's own unit. */
  readonly tolerance: number;
  readonly variables?: readonly string[];
  /** Whether to compare the last frames alone. */
  readonly last?: boolean;
}

interface Difference {
  greatest: number;
  node: number;
  time: number;
  squares: number;
}

/** Two values this close are one, stored once in single precision. */
const SINGLE_ROUNDING = 2e-7;

/** Whatever one file has and the other lacks is a difference too. */
export function compareResults(a: Selafin, b: Selafin, options: DiffOptions): { agree: boolean; lines: string[] } {
  checkSameMesh(a, b);
  const mismatches: string[] = [];
  const frames = pairFrames(a, b, options.last, mismatches);
  const rows = pairVariables(a, b, options.variables, mismatches).map(([inA, inB]) => {
    const difference: Difference = { greatest: 0, node: 0, time: 0, squares: 0 };
    for (const [frameA, frameB] of frames) add(difference, a.read(frameA, inA), b.read(frameB, inB), a.times[frameA]);
    return { name: a.variables[inA].name, ...difference };
  });
  if (frames.length === 0 || rows.length === 0) mismatches.push('The files have no values in common to compare.');
  const beyond = rows.filter(({ greatest }) => greatest > options.tolerance);
  const agree = beyond.length === 0 && mismatches.length === 0;
  const cells = rows.map(({ name, greatest, node, time, squares }) => [
    name,
    brief(greatest, 4),
    brief(Math.sqrt(squares / (frames.length * a.x.length || 1)), 4),
    greatest > 0 ? `${describeNode(a, node)}, t = ${brief(time)} s` : '',
  ]);
  const verdict = agree
    ? `The files agree within ${options.tolerance}, over ${frames.length} frame(s).`
    : `The files differ${beyond.length > 0 ? ` by more than ${options.tolerance} in ${beyond.map(({ name }) => name).join(', ')}` : ''}.`;
  return {
    agree,
    lines: [...table([['Variable', 'Greatest', 'RMS', 'Where'], ...cells]), '', ...mismatches, verdict].map(oneLine),
  };
}

function checkSameMesh(a: Selafin, b: Selafin): void {
  const refusal = (cause: string): InputError =>
    new InputError({ file: b.file }, `its mesh is not that of ${a.file}: ${cause}.`);
  if (a.x.length !== b.x.length) throw refusal(`it has ${b.x.length} nodes, not ${a.x.length}`);
  const slack = SINGLE_ROUNDING * Math.max(...[...rangeOf(a.x), ...rangeOf(a.y)].map(Math.abs));
  const moved = a.x.findIndex((x, node) => Math.abs(x - b.x[node]) > slack || Math.abs(a.y[node] - b.y[node]) > slack);
  if (moved >= 0) throw refusal(`it has ${describeNode(b, moved)}, not ${describeNode(a, moved)}`);
}

function pairFrames(a: Selafin, b: Selafin, lastOnly: boolean | undefined, mismatches: string[]): [number, number][] {
  const first = ({ times }: Selafin): number => (lastOnly ? Math.max(0, times.length - 1) : 0);
  const pairs: [number, number][] = [];
  for (let [i, j] = [first(a), first(b)]; i < a.times.length && j < b.times.length;) {
    const gap = a.times[i] - b.times[j];
    if (Math.abs(gap) <= SINGLE_ROUNDING * Math.abs(a.times[i])) pairs.push([i++, j++]);
    else if (gap < 0) i++;
    else j++;
  }
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    const unmatched = one.times.length - first(one) - pairs.length;
    if (unmatched > 0) mismatches.push(`${one.file} has ${unmatched} frame(s) at times that ${other.file} lacks.`);
  }
  return pairs;
}

function pairVariables(
  a: Selafin,
  b: Selafin,
  names: readonly string[] | undefined,
  mismatches: string[],
): [number, number][] {
  const [inA, inB] = [findVariables(a, names), findVariables(b, names)];
  if (names) return inA.map((index, k) => [index, inB[k]]);
  const match = (from: Selafin, index: number, to: Selafin): number => {
    const { name } = from.variables[index];
    const isSame = (k: number): boolean => k in to.variables && identityOf(to.variables[k].name) === identityOf(name);
    // Its own place comes first, as two variables may share a name.
    const found = isSame(index) ? index : [...to.variables.keys()].findIndex(isSame);
    if (found < 0) mismatches.push(`Only ${from.file} has ${name}.`);
    return found;
  };
  const pairs = inA.map((index): [number, number] => [index, match(a, index, b)]);
  for (const index of inB) match(b, index, a);
  return pairs.filter(([, index]) => index >= 0);
}

function add(difference: Difference, a: Float64Array, b: Float64Array, time: number): void {
  for (let node = 0; node < a.length; node++) {
    if (Object.is(a[node], b[node])) continue;
    // A value that is not a number is infinitely far from one that is.
    const gap = Number.isNaN(a[node] - b[node]) ? Infinity : Math.abs(a[node] - b[node]);
    difference.squares += gap * gap;
    if (gap > difference.greatest) Object.assign(difference, { greatest: gap, node, time });
  }
}
