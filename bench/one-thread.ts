// A real time loop on the calling thread, where a benchmark can watch its parts.
import type { Case } from '../src/model/case.js';
import { loadCase } from '../src/model/load-case.js';
import { Profiler } from '../src/parallel/profiler.js';
import { createMailboxes, ThreadCommunicator } from '../src/parallel/threads.js';
import { runTimeLoop } from '../src/solver/time-loop.js';
import { readSteering } from '../src/steering/steering.js';
import { TileBuilder } from '../src/tiles/tile-tables.js';
import { tileMesh, type Tiling } from '../src/tiles/tiling.js';
import type { Engine } from '../src/wasm/kernels.js';

/** The first steps run before the kernels are fully compiled. */
const WARM_UP_STEPS = 20;
export const TIMED_STEPS = 40;

export function loadShortCase(steeringFile: string): Case {
  return { ...loadCase(readSteering(steeringFile)), stepCount: WARM_UP_STEPS + TIMED_STEPS };
}

/** Calls `startTiming` once the warm-up is over. */
export function runOnThisThread(model: Case, engine: Engine, startTiming: () => void): Tiling {
  const profiler = new Profiler(false);
  const communicator = new ThreadCommunicator(0, createMailboxes(1), profiler);
  const builder = new TileBuilder(model.mesh, tileMesh(model.mesh));
  const ignore = (): void => undefined;
  const progress = (step: number): void => (step === WARM_UP_STEPS ? startTiming() : undefined);
  const outlet = { frame: ignore, report: ignore, warning: ignore, progress };
  runTimeLoop(model, { ...engine, profiler, communicator, builder }, outlet);
  return builder.tiling;
}
