#!/usr/bin/env node
import { constants } from 'node:os';
import { inspect } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { UserError } from '../errors.js';
import { launch } from '../run/simulate.js';
import { parseFlags } from './flags.js';
import { Screen } from './screen.js';

const flags = parseFlags(process.argv);
const screen = new Screen();
const stop = new AbortController();
let failureCode = 1;

// Only the first is caught, so a second Ctrl-C ends the process at once.
for (const signal of ['SIGINT', 'SIGTERM'] as const) {
  process.once(signal, () => {
    failureCode = 128 + constants.signals[signal];
    stop.abort(new UserError(`interrupted by ${signal}. The frames written so far are whole.`));
  });
}

try {
  if (flags.sortiefile) screen.keepSortieFile(flags.steeringFile);
  await launch(flags.steeringFile, {
    tuneEngine,
    workers: flags.ncsize,
    release: flags.release,
    profile: flags.profile,
    signal: stop.signal,
    listing: (text) => screen.list(text),
    warning: (text) => screen.warn(text),
    progress: (progress) => screen.showProgress(progress),
  });
} catch (error) {
  screen.fail(error instanceof UserError ? error.message : `internal error, worth reporting:\n${inspect(error)}`);
  process.exitCode = failureCode;
} finally {
  screen.close();
}

/**
 * Kernels neither recurse nor loop for ever, so their loops need no checks; and the host's code gains less from
 * inlining than compiling it costs. This waits for the workers to boot, which changed flags would slow.
 */
function tuneEngine(): void {
  setFlagsFromString('--no-wasm-stack-checks');
  setFlagsFromString('--no-turbo-inlining');
}
