import { createRequire } from 'node:module';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { UserError } from '../errors.js';
import type { Case } from '../model/case.js';
import { fieldsNeeded } from '../output/variables.js';
import { abortBarrier } from '../parallel/barrier.js';
import { Aborted } from '../parallel/communicator.js';
import type { Launcher } from '../parallel/mpi/launcher.js';
import { Profiler } from '../parallel/profiler.js';
import { createMailboxes } from '../parallel/threads.js';
import type { HookCall, UserAnswer, UserRequest } from '../parallel/user-line.js';
import { sharedFloats, sharedInts } from '../shared-arrays.js';
import type { Observer, RunSummary } from '../solver/observer.js';
import { tileMesh } from '../tiles/tiling.js';
import type { SolverLine } from '../user/visit.js';
import { compileKernels } from '../wasm/kernels.js';
import { addressLimit, CODE_RANGE, heapCapacity } from './address-space.js';
import { BlockingPort, createBlockingChannel } from './blocking-port.js';
import { checkSubdomainSize, estimateMemory } from './memory.js';
import type { FrameBuffer, Notice, Outcome, Task } from './messages.js';

export interface RunObserver extends Observer {
  restartSaved?(time: number): void;
}

export interface SolveOptions {
  readonly profile?: boolean;
  readonly partition?: string;
  readonly signal?: AbortSignal;
  /** Runs a hook, while the workers wait. */
  readonly attend?: (call: HookCall, line: SolverLine) => Promise<void>;
}

/** Worker threads, one a subdomain. */
export interface Crew {
  /** Throws if the model will not fit the workers' memory. */
  checkRoom(model: Case): void;
  solve(model: Case, observer: RunObserver, options?: SolveOptions): Promise<RunSummary>;
  dismiss(): Promise<void>;
}

export interface CrewOptions {
  /** Called before the first kernel runs. Only a caller that owns the process may change V8's flags. */
  readonly tuneEngine?: () => void;
  /** Called once a large mesh is tiled: an idle thread would hold that garbage while the workers fill the memory. */
  readonly collectGarbage?: () => void;
  /** If this process is the first of an MPI job. It then has one worker, and the other processes are the rest. */
  readonly launcher?: Launcher;
}

const NODES_WORTH_COLLECTING = 200_000;

/** Hands a task to a worker. */
type Assign = (task: Omit<Task, 'heapBytes'>, transferList: MessagePort[]) => Promise<Outcome>;

/** The workers start at once, and are ready by the time that the model has been read. */
export function startCrew(rankCount: number, { tuneEngine, collectGarbage, launcher }: CrewOptions): Crew {
  const workerCount = launcher ? 1 : rankCount;
  const limit = addressLimit();
  heapCapacity(limit, workerCount);
  const capacityFor = (model: Case): number => heapCapacity(limit, workerCount, estimateMemory(model, rankCount));
  const pool = new Piscina({
    filename: createRequire(import.meta.url).resolve('#dist/src/run/worker.js'),
    // The tasks wait for each other, so each needs a thread of its own from the start.
    minThreads: workerCount,
    maxThreads: workerCount,
    workerData: compileKernels(),
    recordTiming: false,
    ...(limit < Infinity && { resourceLimits: { codeRangeSizeMb: CODE_RANGE } }),
  });
  // A worker that dies also fails its task, which is where the cause is reported.
  pool.on('error', () => undefined);
  const joined: Promise<Outcome | undefined> | undefined = launcher && pool.run(launcher, { name: 'join' });
  const assign: Assign = async (task, transferList) => {
    const refusal = await joined;
    if (task.rank === 0) tuneEngine?.();
    if (task.rank === 0 && task.model.mesh.nodeCount > NODES_WORTH_COLLECTING) collectGarbage?.();
    const whole: Task = { ...task, heapBytes: capacityFor(task.model) };
    return refusal ?? pool.run(whole, { name: launcher ? 'lead' : 'default', transferList });
  };
  return {
    checkRoom(model) {
      checkSubdomainSize(model, rankCount, launcher !== undefined);
      capacityFor(model);
    },
    solve: (model, observer, options = {}) => solve({ workerCount, rankCount, assign }, model, observer, options),
    async dismiss() {
      if (launcher) await pool.run(undefined, { name: 'leave' });
      // Node aborts the process if a thread is ended while it loads its modules, as one may be when a model is refused.
      else await Promise.allSettled(Array.from({ length: workerCount }, () => pool.run(undefined, { name: 'answer' })));
      await pool.destroy();
    },
  };
}

async function solve(
  { workerCount, rankCount, assign }: { workerCount: number; rankCount: number; assign: Assign },
  model: Case,
  observer: RunObserver,
  { profile = false, partition, signal, attend }: SolveOptions,
): Promise<RunSummary> {
  const profiler = new Profiler(profile);
  profiler.enter('tiling');
  const tiling = tileMesh(model.mesh);
  const owners = partition
    ? (await import('./given-partition.js')).ownersFromFile(partition, model.mesh, tiling, rankCount)
    : undefined;
  const mailboxes = createMailboxes(workerCount);
  const frame = createFrameBuffer(model);

  const failures: unknown[] = [];
  const fail = (cause: unknown): Outcome => {
    failures.push(cause);
    abortBarrier(mailboxes.barrier);
    return { kind: 'aborted' };
  };
  const [userEnd, userLine] = attend ? createBlockingChannel() : [];
  const line = userEnd && new BlockingPort<UserRequest, UserAnswer>(userEnd, mailboxes.barrier);
  let listening = true;
  const hear = (notice: Notice): void => {
    profiler.enter('output');
    try {
      if (!listening) return;
      if (notice.kind !== 'hook') deliver(notice, frame, observer);
      else if (line) attend?.(notice.call, line).catch(fail);
    } catch (error) {
      listening = false;
      fail(error);
    } finally {
      profiler.enter('waiting');
    }
  };
  signal?.throwIfAborted();
  const interruption = sharedInts(1);
  const interrupt = (): void => void (model.restartFile ? Atomics.store(interruption, 0, 1) : fail(signal?.reason));
  signal?.addEventListener('abort', interrupt);
  const { port1: notices, port2: port } = new MessageChannel();
  notices.on('message', hear);

  profiler.enter('waiting');
  const task = { model, tiling, owners, mailboxes, frame, profile, interruption };
  const transferList = [port, ...(userLine ? [userLine.port] : [])];
  const outcomes = await Promise.all(
    Array.from({ length: workerCount }, (_, rank) =>
      (rank === 0 ? assign({ ...task, rank, port, userLine }, transferList) : assign({ ...task, rank }, [])).catch(
        fail,
      ),
    ),
  );
  for (let last; (last = receiveMessageOnPort(notices));) hear(last.message as Notice);
  notices.close();
  userEnd?.port.close();
  signal?.removeEventListener('abort', interrupt);
  profiler.enter('done');

  const cause = failures.findIndex((failure) => !(failure instanceof Aborted));
  if (cause >= 0) throw failures[cause];
  for (const outcome of outcomes) if (outcome.kind === 'stopped') throw new UserError(outcome.message);
  if (interruption[0] === 1) throw signal?.reason;
  const done = outcomes.filter((outcome) => outcome.kind === 'done');
  const times = { main: profiler.seconds, workers: done.flatMap(({ seconds }) => seconds) };
  return { ...done[0].summary, ...(profile && { profile: times }) };
}

/** A node that no triangle uses keeps its initial state. */
function createFrameBuffer(model: Case): FrameBuffer {
  const { initial, mesh } = model;
  const share = (values: ArrayLike<number> = []): Float64Array => {
    const copy = sharedFloats(mesh.nodeCount);
    copy.set(values);
    return copy;
  };
  const fields = Object.fromEntries(
    fieldsNeeded(model).map(({ name, width, atRest }) => [
      name,
      Array.from({ length: width }, () => share(atRest?.(model))),
    ]),
  );
  return { depth: share(initial.depth), u: share(initial.u), v: share(initial.v), fields, taken: sharedInts(1) };
}

function deliver(
  notice: Exclude<Notice, { kind: 'hook' }>,
  { taken, ...state }: FrameBuffer,
  observer: RunObserver,
): void {
  if (notice.kind === 'report') return observer.report(notice.report);
  if (notice.kind === 'particles') return observer.particles?.(notice.report);
  if (notice.kind === 'sections') return observer.sections?.(notice.report);
  if (notice.kind === 'restart') return observer.restartSaved?.(notice.time);
  if (notice.kind === 'warning') return observer.warning(notice.text);
  if (notice.kind === 'progress') return observer.progress(notice.step, notice.time);
  const fields = Object.fromEntries(notice.offered.map((name) => [name, state.fields[name]]));
  observer.frame({ ...notice.label, ...state, fields });
  Atomics.add(taken, 0, 1);
  Atomics.notify(taken, 0);
}
