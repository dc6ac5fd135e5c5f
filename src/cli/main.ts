#!/usr/bin/env node
import { inspect } from 'node:util';
import { UserError } from '../errors.js';
import { detectLauncher, prepareForMpi } from '../parallel/mpi/launcher.js';
import { Command, parseFlags } from './flags.js';
import { followCommand, runCommand } from './run-command.js';
import { Screen } from './screen.js';
import { runTool, TOOLS } from './tools.js';

const [first, ...rest] = process.argv.slice(2);
const launcher = detectLauncher();
if (launcher) prepareForMpi();
const follows = launcher !== undefined && launcher.rank > 0;
const screen = new Screen();
try {
  const tool = TOOLS.get(first);
  if (tool) {
    if (!follows) await runTool(new Command(`telemac2d ${first}`), tool, rest);
  } else {
    const flags = parseFlags(process.argv, follows);
    if (flags.compileonly) await (follows || (await import('./compile-command.js')).compileCommand(flags, screen));
    else await (follows ? followCommand(launcher) : runCommand(flags, screen, launcher));
  }
} catch (error) {
  screen.fail(error instanceof UserError ? error.message : `internal error, worth reporting:\n${inspect(error)}`);
  process.exitCode ??= 1;
} finally {
  screen.close();
}
