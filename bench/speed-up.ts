// Predicts the speed-up on more cores than this machine has. docs/performance.md gives the formula and its limits.
import { Command } from 'commander';
import { openSelafin } from '../src/formats/selafin-read.js';
import { buildMesh } from '../src/mesh/build-mesh.js';
import type { Case } from '../src/model/case.js';
import { table } from '../src/output/text.js';
import { Ghosts } from '../src/parallel/ghosts.js';
import type { SharedTable } from '../src/parallel/shared-table.js';
import { pathFrom } from '../src/steering/paths.js';
import { type PartitionReport, reportPartitions } from '../src/tools/partition-report.js';
import { refine } from '../src/tools/refine.js';
import { startEngine } from '../src/wasm/kernels.js';
import { collect, fromUsersFolder, parseCount, parseCounts, runProgram } from './arguments.js';
import type { Link } from './link.js';
import { loadShortCase, runOnThisThread, TIMED_STEPS } from './one-thread.js';
import { measureProcess, nodeCommand } from './process-cost.js';

interface Options {
  readonly launcher: string[];
  readonly sizes: number;
  readonly ncsize: number[];
}

/** Of one step on one core. */
interface Step {
  readonly secondsANode: number;
  readonly exchanges: number;
  readonly floatsAGhost: number;
  /** The partial sums and boundary values that every rank gets, and its time to take in and add up one of them. */
  readonly floatsATile: number;
  readonly secondsATableFloat: number;
}

await runProgram(
  new Command('npm run bench:speed-up --')
    .description('Models the speed-up of the steps, from measured work, ghosts, imbalance and latencies.')
    .argument('<steering-file>')
    .requiredOption('--launcher <command>', 'starts two ranks, as "mpirun -np 2" does; may be repeated', collect)
    .option('--sizes <count>', 'meshes, each with four times the triangles of the last', parseCount, 1)
    .option('--ncsize <counts>', 'core counts, with commas', parseCounts, [8, 64, 512])
    .action((file: string, options: Options) => bench(fromUsersFolder(file), options)),
);

async function bench(steeringFile: string, { launcher: launchers, sizes, ncsize }: Options): Promise<void> {
  const links: Link[] = [];
  for (const launcher of launchers) {
    const { printed } = await measureProcess(`${launcher} ${nodeCommand('link.js')}`, [], '.');
    const link = JSON.parse(/\{"latency.*/.exec(printed)?.[0] ?? printed) as Link;
    const cost = `${(1e6 * link.latency).toFixed(1)} µs an exchange, ${(1e9 * link.aFloat).toFixed(2)} ns a float`;
    console.log(`Link ${links.push(link)}, ${launcher}: ${cost}`);
  }
  const model = loadShortCase(steeringFile);
  const step = measureStep(model);
  console.log(table(Object.entries(step).map(([name, value]) => [name, value.toPrecision(3)])).join('\n'));

  const rows = [['nodes', 'cores', 'imbalance', 'most ghosts', ...links.map((_, k) => `speed-up, link ${k + 1}`)]];
  let results = openSelafin(pathFrom(steeringFile, model.settings['GEOMETRY FILE']));
  for (let level = 0; level < sizes; level++) {
    if (level > 0) ({ results } = refine({ results }));
    const mesh = buildMesh(results);
    for (const report of reportPartitions(mesh, ncsize)) {
      const sizing = [
        mesh.nodeCount,
        report.parts,
        `${(100 * report.imbalance).toFixed(0)} %`,
        Math.max(...report.ghosts),
      ];
      rows.push(
        [...sizing, ...links.map((link) => speedUp(step, link, report, mesh.nodeCount).toFixed(1))].map(String),
      );
    }
  }
  console.log(table(rows, 0).join('\n'));
}

function speedUp(step: Step, link: Link, { parts, tiles, imbalance, ghosts }: PartitionReport, nodes: number): number {
  const tableFloats = step.floatsATile * tiles;
  const replicated = tableFloats * step.secondsATableFloat;
  const serial = step.secondsANode * nodes;
  const shared = ((serial - replicated) * (1 + imbalance)) / parts;
  // A collective among N ranks takes log2 N rounds.
  const waiting = step.exchanges * link.latency * Math.log2(parts);
  const sending = (tableFloats + step.floatsAGhost * Math.max(...ghosts)) * link.aFloat;
  return serial / (shared + replicated + waiting + sending);
}

function measureStep(model: Case): Step {
  let [started, exchanges, ghostFloats, tableFloats] = [0, 0, 0, 0];
  const uses = new Map<SharedTable, number>();
  const { exchange } = Ghosts.prototype;
  Ghosts.prototype.exchange = function (fields, tables) {
    if (started > 0) {
      exchanges++;
      for (const { width } of fields) ghostFloats += width;
      for (const shared of tables) {
        tableFloats += shared.all.length;
        uses.set(shared, (uses.get(shared) ?? 0) + shared.all.length);
      }
    }
    exchange.call(this, fields, tables);
  };
  const { tileCount } = runOnThisThread(model, startEngine(), () => (started = performance.now()));
  const busiest = [...uses].sort((a, b) => b[1] - a[1]).at(0)?.[0];
  return {
    secondsANode: (performance.now() - started) / 1000 / TIMED_STEPS / model.mesh.nodeCount,
    exchanges: exchanges / TIMED_STEPS,
    floatsAGhost: ghostFloats / TIMED_STEPS,
    floatsATile: tableFloats / TIMED_STEPS / tileCount,
    secondsATableFloat: busiest ? timeTable(busiest) : 0,
  };
}

function timeTable(shared: SharedTable): number {
  const ROUNDS = 2000;
  const started = performance.now();
  for (let round = 0; round < ROUNDS; round++) {
    shared.receive(0, shared.own, 0);
    // Kept, so that the compiler cannot leave the sums out.
    for (let column = 0; column < shared.width; column++) shared.own[column] = shared.sum(column) / shared.rows.length;
  }
  return (performance.now() - started) / 1000 / ROUNDS / shared.all.length;
}
