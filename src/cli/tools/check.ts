import { RELEASES } from '../../steering/release.js';
import { checkModel, type CheckOptions } from '../../tools/check/check.js';
import { describeReport } from '../../tools/check/describe.js';
import { print } from '../arguments.js';
import { Option, parseCount } from '../flags.js';
import type { Tool } from '../tools.js';

interface Options extends CheckOptions {
  readonly json?: boolean;
  readonly html?: string;
  readonly strict?: boolean;
}

const [SOUND, FAULTY, TROUBLE] = [0, 1, 2];

export const define: Tool = (command) =>
  command
    .argument('<steering-file>')
    .addOption(new Option('--release <release>', 'as for a run').choices(RELEASES))
    .option('--ncsize <count>', 'as for a run', parseCount)
    .option('--partition <file>', 'as for a run')
    .option('--json', 'print the report as JSON')
    .option('--html <file>', 'also draw the model, with its numbered boundaries, as a web page')
    .option('--strict', 'fail for a warning too')
    .addHelpText(
      'after',
      '\nThe exit code is 0 if the model can be run, 1 if it has errors, and 2 if the check itself fails.',
    )
    .exitOverride(({ exitCode }) => process.exit(exitCode && TROUBLE))
    .action(async (file: string, options: Options) => {
      process.exitCode = TROUBLE;
      const checked = await checkModel(file, options);
      const { report } = checked;
      print(options.json ? [JSON.stringify(report, undefined, 2)] : describeReport(report));
      if (options.html) (await import('../../tools/check/draw.js')).drawModel(checked, options.html, options.partition);
      process.exitCode = report.errors > 0 || (options.strict && report.warnings > 0) ? FAULTY : SOUND;
    });
