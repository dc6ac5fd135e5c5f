import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Cost, measureProcess } from './process-cost.js';
import { copyModel, inScratchFolder } from './scratch.js';

export interface BenchCase {
  /** MODEL/CASE */
  readonly name: string;
  readonly steeringFile: string;
}

/** The steering files in a folder and in its subfolders, one level down. */
export function findCases(folder: string): BenchCase[] {
  const subfolders = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [folder, ...subfolders.map(({ name }) => join(folder, name))].flatMap((model) =>
    readdirSync(model)
      .filter((file) => file.endsWith('.cas'))
      .map((file) => ({ name: `${basename(model)}/${basename(file, '.cas')}`, steeringFile: join(model, file) })),
  );
}

/**
 * For each command, its median time and its greatest memory. The commands take turns, so that a machine whose speed
 * drifts treats them alike, and each run has a fresh copy of the model.
 */
export async function timeCase(
  steeringFile: string,
  commands: readonly string[],
  ncsize: number,
  runs: number,
): Promise<Cost[]> {
  const costs = commands.map((): Cost[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, command] of commands.entries()) {
      await inScratchFolder(async (scratch) => {
        copyModel(dirname(steeringFile), scratch);
        costs[i].push(await measureProcess(command, [`--ncsize=${ncsize}`, basename(steeringFile)], scratch));
      });
    }
  }
  return costs.map((samples) => ({
    seconds: median(samples.map(({ seconds }) => seconds)),
    bytes: Math.max(...samples.map(({ bytes }) => bytes)),
  }));
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
