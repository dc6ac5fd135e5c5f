import { createRequire } from 'node:module';
import type * as Commander from 'commander';
import { RELEASES, type Release } from '../steering/release.js';
import { toolsHelp } from './tools.js';

// Both are CommonJS or JSON, which load sooner by require than through the module loader.
const require = createRequire(import.meta.url);
export const { Command, Option, InvalidArgumentError } = require('commander') as typeof Commander;

export interface Flags {
  readonly steeringFile: string;
  readonly ncsize?: number | 'auto';
  readonly release?: Release;
  readonly partition?: string;
  readonly sortiefile?: boolean;
  readonly profile?: boolean;
  readonly compileonly?: boolean;
}

/** Exits by itself after --help, --version or a mistake: without a word if `quiet`, as another process says it. */
export function parseFlags(argv: readonly string[], quiet = false): Flags {
  const { version } = require('#package') as { version: string };
  const command = new Command('telemac2d');
  if (quiet)
    command
      .configureOutput({ writeOut: () => undefined, writeErr: () => undefined })
      .exitOverride(() => process.exit(0));
  command
    .description('Runs a TELEMAC-2D steering file. An independent implementation.')
    .argument('[steering-file]', 'the files that it names are relative to its folder', 'cas')
    .option(
      '--ncsize <count>',
      'the number of workers, or "auto" for one a core; overrides PARALLEL PROCESSORS',
      parseCount,
    )
    .addOption(
      new Option('--release <release>', 'the release of TELEMAC whose defaults and conventions hold').choices(RELEASES),
    )
    .option('--partition <file>', 'divide the mesh as this partition by METIS does, for the whole run')
    .option('-s, --sortiefile', 'also write the listing to a .sortie file beside the steering file')
    .option('--profile', 'end the listing with where the time went')
    .option('-x, --compileonly', 'translate the FORTRAN FILE, and stop')
    .version(version)
    .helpOption('-h, --help', 'show this help')
    .optionsGroup("Flags of TELEMAC's launcher, accepted and without effect:")
    .option('-t, --tmpdirectory', 'there is no temporary folder to keep')
    .option('-w, --workdirectory <folder>', 'there is no temporary folder to name')
    .option('-c, --configname <name>', 'there are no build configurations')
    .option('--nozip', 'nothing is zipped')
    .option('--use-link', 'input files are read where they are')
    .addHelpText('after', toolsHelp())
    .showHelpAfterError('Run telemac2d --help for the flags.')
    .parse(argv);
  return { ...command.opts(), steeringFile: command.processedArgs[0] };
}

export function parseCount(text: string): number | 'auto' {
  if (text === 'auto') return text;
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, or "auto".');
  return Number(text);
}
