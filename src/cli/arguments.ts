// What the tools' flags take, and how the tools print.
import type * as Commander from 'commander';
import type { Selafin } from '../formats/selafin-read.js';
import { openResults } from '../tools/results-file.js';
import { InvalidArgumentError, Option } from './flags.js';

export const MOST = 2 ** 31 - 1;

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

export function frameOption(): Commander.Option {
  return new Option('--frame <number>', 'this frame, from 1, or from -1 for the last, which is the default')
    .argParser(aWholeNumber(-MOST, MOST))
    .conflicts('time');
}

export function timeOption(): Commander.Option {
  return new Option('--time <seconds>', 'the frame nearest to this time').argParser(aNumber);
}

export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}

export async function openAndWarn(file: string): Promise<Selafin> {
  const results = await openResults(file);
  for (const warning of results.warnings) process.stderr.write(`telemac2d: warning: ${warning}\n`);
  return results;
}
