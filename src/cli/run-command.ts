// telemac2d case.cas
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { UserError } from '../errors.js';
import type { Launcher } from '../parallel/mpi/launcher.js';
import { launch } from '../run/simulate.js';
import type { Flags } from './flags.js';
import type { Screen } from './screen.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** Long enough for a launcher to end the job once its first process has failed. */
const MILLISECONDS_TO_DEFER = 3000;

export async function runCommand(flags: Flags, screen: Screen, launcher: Launcher | undefined): Promise<void> {
  const stop = new AbortController();
  // Only the first is caught, so a second Ctrl-C ends the process at once.
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      process.exitCode = 128 + constants.signals[signal];
      stop.abort(new UserError(`interrupted by ${signal}. The frames written so far are whole.`));
    });
  }
  if (flags.sortiefile) screen.keepSortieFile(flags.steeringFile);
  await launch(flags.steeringFile, {
    tuneEngine,
    collectGarbage,
    launcher,
    workers: flags.ncsize,
    release: flags.release,
    partition: flags.partition,
    profile: flags.profile,
    signal: stop.signal,
    listing: (text) => screen.list(text),
    warning: (text) => screen.warn(text),
    progress: (progress) => screen.showProgress(progress),
  });
}

/** Any process of an MPI job but the first. */
export async function followCommand(launcher: Launcher): Promise<void> {
  // A handler waits until the rank is idle. So the first process decides when to stop, and can save a restart file.
  for (const signal of SIGNALS) process.on(signal, () => process.exit(128 + constants.signals[signal]));
  const { follow } = await import('../run/cluster.js');
  try {
    follow(launcher, tuneEngine);
  } catch (error) {
    // Most likely all have failed alike, and once is enough to say why.
    await setTimeout(MILLISECONDS_TO_DEFER);
    throw error;
  }
}

/**
 * Kernels neither recurse nor loop for ever, so their loops need no checks; and the host's code gains less from
 * inlining than compiling it costs. This waits for the workers to boot, which changed flags would slow.
 */
function tuneEngine(): void {
  setFlagsFromString('--no-wasm-stack-checks');
  setFlagsFromString('--no-turbo-inlining');
}

function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
}
