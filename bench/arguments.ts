// What the benchmarks' command lines share.
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';

/** Names the machine first, because no time means anything without it. */
export async function runProgram(program: Command): Promise<void> {
  program.hook('preAction', () =>
    console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`),
  );
  try {
    await program.parseAsync();
  } catch (error) {
    program.error(`bench: ${(error as Error).message}`);
  }
}

/** npm runs scripts from the package's root, wherever the user stands. */
export const fromUsersFolder = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 up.');
  return Number(text);
}

export const parseCounts = (text: string): number[] => text.split(',').map(parseCount);
