// What the tools' flags take, and how the tools print.
import type { Selafin } from '../formats/selafin-read.js';
import { openResults } from '../tools/results-file.js';
import { InvalidArgumentError } from './flags.js';

export function aNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

export function aWholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^-?\d+$/.test(text) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function aList(text: string): string[] {
  return text.split(',');
}

/** For a flag that may be repeated. */
export function each<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}

export async function openAndWarn(file: string): Promise<Selafin> {
  const results = await openResults(file);
  for (const warning of results.warnings) process.stderr.write(`telemac2d: warning: ${warning}\n`);
  return results;
}
