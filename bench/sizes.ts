// How set-up, memory and the cost of a step grow as a model is refined.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Command } from 'commander';
import { table } from '../src/output/text.js';
import { readSteering } from '../src/steering/steering.js';
import { fromUsersFolder, parseCount, parseCounts, runProgram } from './arguments.js';
import { steeringText } from './models/write-model.js';
import { measureProcess, OURS } from './process-cost.js';
import { copyModel, inScratchFolder } from './scratch.js';

interface Options {
  readonly sizes: number;
  readonly steps: number;
  readonly ncsize: number[];
}

const HEADINGS = ['nodes', 'workers', 'set-up s', 'steps s', 'iterations', 'ns a node and step', 'and iteration', 'MB'];

await runProgram(
  new Command('npm run bench:sizes --')
    .description('Runs a finite-element model on ever finer meshes: four times the triangles, and half the time step.')
    .argument('<steering-file>')
    .option('--sizes <count>', 'meshes, the first of which is the given one', parseCount, 3)
    .option('--steps <count>', 'of each run', parseCount, 60)
    .option('--ncsize <counts>', 'worker counts, with commas', parseCounts, [8])
    .action((file: string, options: Options) =>
      inScratchFolder((folder) => bench(fromUsersFolder(file), folder, options)),
    ),
);

async function bench(steeringFile: string, folder: string, { sizes, steps, ncsize }: Options): Promise<void> {
  copyModel(dirname(steeringFile), folder);
  const { settings } = readSteering(steeringFile);
  const original = readFileSync(steeringFile, 'latin1').replace(/^\s*&FIN[^]*/m, '');
  let [geometry, boundary] = [settings['GEOMETRY FILE'], settings['BOUNDARY CONDITIONS FILE']];
  const rows = [HEADINGS];
  for (let level = 0; level < sizes; level++) {
    if (level > 0) {
      await measureProcess(OURS, ['refine', geometry, boundary, '-o', `fine${level}.slf`], folder);
      [geometry, boundary] = [`fine${level}.slf`, `fine${level}.cli`];
    }
    // Of a keyword given twice, the last value holds.
    const changes = steeringText({
      'GEOMETRY FILE': geometry,
      'BOUNDARY CONDITIONS FILE': boundary,
      'TIME STEP': settings['TIME STEP'] / 2 ** level,
      'NUMBER OF TIME STEPS': steps,
      'GRAPHIC PRINTOUT PERIOD': steps,
      'LISTING PRINTOUT PERIOD': 1,
    });
    writeFileSync(join(folder, basename(steeringFile)), `${original}\n${changes}`, 'latin1');
    for (const workers of ncsize) {
      const run = await measureProcess(OURS, ['--profile', `--ncsize=${workers}`, basename(steeringFile)], folder);
      const { nodes, setUp, loop, iterations } = readListing(run.printed);
      const aNode = (1e9 * loop) / nodes;
      const figures = [setUp, loop, iterations / steps, aNode / steps].map((figure) => figure.toFixed(1));
      rows.push([`${nodes}`, `${workers}`, ...figures, (aNode / iterations).toFixed(2), (run.bytes / 1e6).toFixed(0)]);
    }
  }
  console.log(table(rows, 0).join('\n'));
}

function readListing(listing: string): Record<'nodes' | 'setUp' | 'loop' | 'iterations', number> {
  const sum = (pattern: RegExp): number =>
    [...listing.matchAll(pattern)].reduce((total, [, x]) => total + Number(x), 0);
  const ofMainThread = sum(/^ (?:start-up and steering file|reading the model|set-up|tiling) +([\d.]+)$/gm);
  const ofSlowestWorker = sum(/^ set-up +[\d.]+ +[\d.]+ +([\d.]+)/gm);
  return {
    nodes: sum(/NUMBER OF POINTS: (\d+)/g),
    setUp: ofMainThread + ofSlowestWorker,
    loop: sum(/^ total +([\d.]+)/gm) - ofSlowestWorker,
    iterations: sum(/(\d+) ITERATIONS,/g),
  };
}
