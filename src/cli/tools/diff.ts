import { compareResults, type DiffOptions } from '../../tools/diff.js';
import { aList, aNumber, openAndWarn, print } from '../arguments.js';
import { InvalidArgumentError } from '../flags.js';
import type { Tool } from '../tools.js';

/** As those of diff and cmp. */
const [AGREE, DIFFER, TROUBLE] = [0, 1, 2];

export const define: Tool = (command) =>
  command
    .argument('<first>')
    .argument('<second>')
    .option('--tolerance <value>', "the greatest difference allowed at a node, in each variable's unit", aTolerance, 0)
    .option('--variables <names>', 'compare only these, by name or by letters, such as H,U', aList)
    .option('--last', 'compare only the last frames')
    .addHelpText('after', '\nThe exit code is 0 if they agree, 1 if they differ, and 2 if they cannot be compared.')
    .exitOverride(({ exitCode }) => process.exit(exitCode && TROUBLE))
    .action(async (first: string, second: string, options: DiffOptions) => {
      process.exitCode = TROUBLE;
      const { agree, lines } = compareResults(await openAndWarn(first), await openAndWarn(second), options);
      print(lines);
      process.exitCode = agree ? AGREE : DIFFER;
    });

function aTolerance(text: string): number {
  if (aNumber(text) < 0) throw new InvalidArgumentError('Give 0 or more.');
  return Number(text);
}
