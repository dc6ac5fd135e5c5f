// The few calls of MPI that we make, through koffi.
import { createRequire } from 'node:module';
import { UserError } from '../../errors.js';
import type { Launcher } from './launcher.js';

/** All are collective, over every rank. Counts and starts are in doubles, one for each rank. */
export interface Mpi {
  readonly rank: number;
  readonly size: number;
  /** Sends each rank its equal share of `out`. */
  allToAll(out: Int32Array, into: Int32Array): void;
  gatherAll(out: Float64Array, count: number, into: Float64Array, counts: Int32Array, starts: Int32Array): void;
  deal(out: Pieces, into: Pieces): void;
  /** Returns the root's bytes. */
  broadcast(root: number, bytes?: Uint8Array): Buffer;
  leave(): void;
}

export interface Pieces {
  readonly values: Float64Array;
  readonly counts: Int32Array;
  readonly starts: Int32Array;
}

/** The part of koffi's interface that we use. It is an optional dependency, so its own types may be missing. */
interface Library {
  func(prototype: string): (...values: unknown[]) => number;
  symbol(name: string, type: string): unknown;
}
interface Koffi {
  config(options: { sync_stack_size: number }): void;
  load(file: string, options: { global: boolean }): Library;
}

const THREAD_FUNNELED = 1;
/** A count is a 32-bit integer. */
const MOST_BYTES_AT_ONCE = 1 << 30;
const REMEDY =
  'Load the MPI module that goes with the launcher, or set TELEMAC2D_MPI_LIBRARY to its library. ' +
  'On one machine, run telemac2d --ncsize=N without a launcher.';

/** Collective. Every later call must come from the same thread. */
export function joinMpi(launcher: Launcher): Mpi {
  const { library, file } = loadLibrary(launcher);
  const { handle, world, double, int, byte } = handlesOf(library);
  const bind = (name: string, parameters: string): ((...values: unknown[]) => void) => {
    const call = library.func(`int MPI_${name}(${parameters.replaceAll('Handle', handle)})`);
    return (...values) => {
      const code = call(...values);
      if (code !== 0) throw new UserError(`MPI_${name} of ${file} failed with the code ${code}.`);
    };
  };
  const ask = (name: string): number => {
    const answer = new Int32Array(1);
    bind(name, 'Handle, void *')(world, answer);
    return answer[0];
  };
  bind('Init_thread', 'void *, void *, int, void *')(null, null, THREAD_FUNNELED, new Int32Array(1));
  const [rank, size] = [ask('Comm_rank'), ask('Comm_size')];
  const leave = bind('Finalize', '');
  if (size !== launcher.size) {
    leave();
    throw new UserError(
      `${launcher.name} started ${launcher.size} processes, but ${file} joins ${size} of them: it is not that launcher's MPI.\n${REMEDY}`,
    );
  }

  const allToAll = bind('Alltoall', 'void *, int, Handle, void *, int, Handle, Handle');
  const gatherAll = bind('Allgatherv', 'void *, int, Handle, void *, void *, void *, Handle, Handle');
  const deal = bind('Alltoallv', 'void *, void *, void *, Handle, void *, void *, void *, Handle, Handle');
  const broadcast = bind('Bcast', 'void *, int, Handle, int, Handle');
  return {
    rank,
    size,
    allToAll: (out, into) => allToAll(out, out.length / size, int, into, out.length / size, int, world),
    gatherAll: (out, count, into, counts, starts) => gatherAll(out, count, double, into, counts, starts, double, world),
    deal: (out, into) =>
      deal(out.values, out.counts, out.starts, double, into.values, into.counts, into.starts, double, world),
    broadcast(root, bytes) {
      const length = Float64Array.of(bytes?.length ?? 0);
      broadcast(length, 1, double, root, world);
      const whole =
        rank === root && bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : Buffer.alloc(length[0]);
      for (let start = 0; start < whole.length; start += MOST_BYTES_AT_ONCE) {
        const piece = whole.subarray(start, start + MOST_BYTES_AT_ONCE);
        broadcast(piece, piece.length, byte, root, world);
      }
      return whole;
    },
    leave,
  };
}

function loadLibrary({ name, size, libraries }: Launcher): { library: Library; file: string } {
  const started = `${name} started ${size} processes`;
  let koffi: Koffi;
  try {
    koffi = createRequire(import.meta.url)('koffi') as Koffi;
  } catch {
    throw new UserError(
      `${started}, but the package koffi, which calls MPI, is not installed.\nInstall again without --omit=optional.`,
    );
  }
  // Calls run on a stack of koffi's own, and a library's start-up goes deep.
  koffi.config({ sync_stack_size: 8 << 20 });
  const failures: string[] = [];
  for (const file of libraries) {
    try {
      // Open MPI's plug-ins look for its symbols among the global ones.
      const library = koffi.load(file, { global: true });
      library.symbol('MPI_Init_thread', 'void *');
      return { library, file };
    } catch (error) {
      failures.push((error as Error).message);
    }
  }
  throw new UserError(`${started}, but no MPI library can be loaded (${failures[0]}).\n${REMEDY}`);
}

/** Open MPI's handles are the addresses of its objects. MPICH's are integers that its interface fixes. */
function handlesOf(library: Library): Record<'world' | 'double' | 'int' | 'byte', unknown> & { handle: string } {
  try {
    const [world, double, int, byte] = ['comm_world', 'double', 'int', 'byte'].map((name) =>
      library.symbol(`ompi_mpi_${name}`, 'void *'),
    );
    return { handle: 'void *', world, double, int, byte };
  } catch {
    return { handle: 'int', world: 0x44000000, double: 0x4c00080b, int: 0x4c000405, byte: 0x4c00010d };
  }
}
