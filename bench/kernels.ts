// Times each kernel where it runs, in a real time loop on one thread, so that it finds the cache as a run leaves it.
import type { Case } from '../src/model/case.js';
import { type Kernels, startEngine } from '../src/wasm/kernels.js';
import { loadShortCase, runOnThisThread } from './one-thread.js';

const LEAST_SHARE_SHOWN = 0.02;

interface Tally {
  calls: number;
  milliseconds: number;
}

/** Prints the kernels that take most of a case's time. A node is one of a tile that the kernel was called on. */
export function benchKernels(name: string, steeringFile: string): void {
  const model = loadShortCase(steeringFile);
  const { tallies, tileSize } = timeKernels(model);
  const total = [...tallies.values()].reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  console.log(`\n${`${name}, ${model.mesh.nodeCount} nodes`.padEnd(40)}  ns a node     share`);
  for (const [kernel, { calls, milliseconds }] of [...tallies].sort((a, b) => b[1].milliseconds - a[1].milliseconds)) {
    if (milliseconds < LEAST_SHARE_SHOWN * total) break;
    const cells = [
      ((1e6 * milliseconds) / calls / tileSize).toFixed(1),
      `${Math.round((100 * milliseconds) / total)} %`,
    ];
    console.log(`  ${kernel.padEnd(39)}${cells.map((cell) => cell.padStart(10)).join('')}`);
  }
}

/** y += a x reads 16 bytes and writes 8 for each value. */
export function benchMemory(): void {
  const { kernels, heap } = startEngine();
  console.log('\nMemory bandwidth of one core, by y += a x');
  for (const megabytes of [0.25, 8, 512]) {
    const count = (megabytes * 2 ** 20) / 16;
    const [x, y] = [heap.allocate(8 * count), heap.allocate(8 * count)];
    heap.floatsAt(x, count).fill(1);
    let least = Infinity;
    for (let run = 0; run < 2048 / megabytes; run++) {
      const started = performance.now();
      kernels.addScaled(count, 1, x, y);
      least = Math.min(least, performance.now() - started);
    }
    console.log(`  ${`over ${megabytes} MiB`.padEnd(39)}${((24 * count) / least / 1e6).toFixed(1).padStart(10)} GB/s`);
  }
}

function timeKernels(model: Case): { tallies: Map<string, Tally>; tileSize: number } {
  const { kernels, heap } = startEngine();
  const tallies = new Map<string, Tally>();
  const timed = Object.entries(kernels).map(([name, kernel]) => {
    const tally = { calls: 0, milliseconds: 0 };
    tallies.set(name, tally);
    const call = (...values: number[]): unknown => {
      const started = performance.now();
      const result = (kernel as (...values: number[]) => unknown)(...values);
      tally.milliseconds += performance.now() - started;
      tally.calls++;
      return result;
    };
    return [name, call];
  });
  const clearTallies = (): void => {
    for (const tally of tallies.values()) tally.calls = tally.milliseconds = 0;
  };
  const { tileCount } = runOnThisThread(model, { kernels: Object.fromEntries(timed) as Kernels, heap }, clearTallies);
  return { tallies, tileSize: model.mesh.nodeCount / tileCount };
}
