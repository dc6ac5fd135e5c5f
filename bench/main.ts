import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { collect, fromUsersFolder, parseCount, parseCounts, runProgram } from './arguments.js';
import { benchKernels, benchMemory } from './kernels.js';
import { writeSuite } from './models/suite.js';
import { type Cost, OURS, pinningPrefix } from './process-cost.js';
import { inScratchFolder } from './scratch.js';
import { findCases, timeCase } from './time-models.js';

interface Options {
  readonly peer?: string[];
  readonly ncsize: number[];
  readonly runs: number;
  readonly filter?: string;
  readonly pin: boolean;
  readonly kernels: boolean;
}

const program = new Command('npm run bench --')
  .description('Times models as whole processes, side by side with other programs.')
  .argument('[folder]', 'holds MODEL/CASE.cas; by default, generated models')
  .option('--peer <command>', 'run as COMMAND --ncsize=N CASE.cas in a copy of the model; may be repeated', collect)
  .option('--ncsize <counts>', 'worker counts, with commas', parseCounts, [...new Set([1, availableParallelism()])])
  .option('--runs <count>', 'of each command; the median time is given', parseCount, 1)
  .option('--filter <text>', 'only the cases whose MODEL/CASE holds this text')
  .option('--no-pin', 'do not confine a run of N workers to N cores')
  .option('--no-kernels', 'do not time the kernels and the memory afterwards')
  .action(bench);

await runProgram(program);

async function bench(folder: string | undefined, options: Options): Promise<void> {
  if (folder !== undefined) {
    await benchFolder(fromUsersFolder(folder), options);
    return;
  }
  await inScratchFolder((generated) => {
    writeSuite(generated);
    return benchFolder(generated, options);
  });
}

async function benchFolder(
  folder: string,
  { peer: peers = [], ncsize, runs, filter = '', pin, kernels }: Options,
): Promise<void> {
  if (!existsSync(folder)) throw new Error(`there is no folder ${folder}`);
  const cases = findCases(folder).filter(({ name }) => name.includes(filter));
  if (cases.length === 0) throw new Error(`no steering file in ${folder} matches "${filter}"`);

  console.log(`Median of ${runs} run(s), ${pin && pinningPrefix(1) ? 'on as many cores as workers' : 'on all cores'}`);
  peers.forEach((peer, i) => console.log(`Peer ${i + 1}: ${peer}`));
  const nameWidth = Math.max(...cases.map(({ name }) => name.length));
  const printRow = (name: string, cells: string[]): void =>
    console.log(name.padEnd(nameWidth) + cells.map((cell) => cell.padStart(11)).join(''));
  const headings = ['ours', ...peers.map((_, i) => `peer ${i + 1}`)].flatMap((who) => [`${who} s`, `${who} MB`]);
  printRow('case', ['workers', ...headings, ...(peers.length > 0 ? ['ratio'] : [])]);

  for (const { name, steeringFile } of cases) {
    for (const workers of ncsize) {
      const prefix = pin ? pinningPrefix(workers) : '';
      const commands = [OURS, ...peers].map((command) => prefix + command);
      printRow(name, [String(workers), ...costCells(await timeCase(steeringFile, commands, workers, runs))]);
    }
  }
  if (!kernels) return;
  for (const { name, steeringFile } of cases) benchKernels(name, steeringFile);
  benchMemory();
}

/** The ratio is that of the fastest peer's time to ours. */
function costCells(costs: Cost[]): string[] {
  const [ours, ...peers] = costs.map(({ seconds }) => seconds);
  const cells = costs.flatMap(({ seconds, bytes }) => [seconds.toFixed(2), bytes > 0 ? (bytes / 1e6).toFixed(0) : '-']);
  return peers.length > 0 ? [...cells, (Math.min(...peers) / ours).toFixed(2)] : cells;
}
