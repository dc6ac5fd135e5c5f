#!/usr/bin/env node
import { inspect } from 'node:util';
import { UserError } from '../errors.js';
import { detectLauncher } from '../parallel/mpi/launcher.js';
import { parseFlags } from './flags.js';
import { followCommand, runCommand } from './run-command.js';
import { Screen } from './screen.js';

const launcher = detectLauncher();
const follows = launcher !== undefined && launcher.rank > 0;
const flags = parseFlags(process.argv, follows);
const screen = new Screen();
try {
  if (follows) await followCommand(launcher);
  else await runCommand(flags, screen, launcher);
} catch (error) {
  screen.fail(error instanceof UserError ? error.message : `internal error, worth reporting:\n${inspect(error)}`);
  process.exitCode ??= 1;
} finally {
  screen.close();
}
