import { UserError } from '../../errors.js';
import { table } from '../../output/text.js';
import { describeIdleness, describeSupport, searchKeywords } from '../../steering/describe-keyword.js';
import { formatValue, type Keyword } from '../../steering/keyword.js';
import { alternatives } from '../../steering/support.js';
import { print } from '../arguments.js';
import type { Tool } from '../tools.js';

export const define: Tool = (command) =>
  command.argument('[words...]', 'parts of a name; without any, every keyword is shown').action((words: string[]) => {
    const found = searchKeywords(words.join(' '));
    if (found.length === 0) throw new UserError(`No keyword has a name with "${words.join(' ')}".\nTry fewer words.`);
    print(found.flatMap(([name, keyword]) => [name, ...describe(keyword).map((line) => `  ${line}`), '']).slice(0, -1));
  });

function describe(keyword: Keyword): string[] {
  const { french, type, choices, choices8, default8, name8, french8, since8, since9 } = keyword;
  const rows = [
    ['In French', french],
    ['Since', since9 ? 'release 9' : since8 && 'release 8'],
    ['Name in 8.4', [name8, french8].filter(Boolean).join(', ')],
    ['Type', Array.isArray(keyword.default) ? `${type} list` : type],
    ['Default', formatValue(keyword.default).replace(/^''$/, '')],
    ['Default in 8.4', default8 !== undefined && formatValue(default8)],
    ['Options', choices && alternatives(choices)],
    ['Added by 8.4', choices8 && alternatives(choices8)],
    ['Support', describeSupport(keyword.support)],
    ['No effect', describeIdleness(keyword)],
  ];
  return table(rows.filter((row): row is string[] => Boolean(row[1])));
}
