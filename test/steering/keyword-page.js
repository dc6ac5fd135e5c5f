import { describeIdleness, describeSupport } from '../../src/steering/describe-keyword.js';
import { formatValue } from '../../src/steering/keyword.js';
import { TOPICS } from '../../src/steering/keywords/index.js';
import { QUALITY_TOPICS } from '../../src/steering/quality/keywords.js';

const INTRODUCTION = `# Steering files and keywords

<!-- Generated from src/steering/keywords by test/steering/keyword-page.js. Update: npx vitest run test/steering -u -->
<!-- prettier-ignore-start -->

A steering file is read as TELEMAC-2D 7.0 or 8.4 reads it ([releases.md](releases.md)), in English or in French.
Each keyword is honoured, or has no effect, or is refused before the run starts. The listing names the keywords that were given and have no effect.

## Syntax

| Element | Rule |
|---|---|
| Statement | \`KEYWORD = value\` or \`KEYWORD : value\`, in any letter case. A line may hold several, and a value may be on a later line. The last of a repeated keyword wins. |
| Comment | From a \`/\` to the next \`/\` or the end of the line. A \`/\` in column 1 makes the whole line a comment. |
| Number | \`10\`, \`10.\`, \`0,001\`, \`1.E-3\`, \`1.D-3\` |
| Logical | \`YES\`, \`OUI\`, \`TRUE\`, \`.TRUE.\`, \`VRAI\`, \`1\`; \`NO\`, \`NON\`, \`FALSE\`, \`.FALSE.\`, \`FAUX\`, \`0\` |
| Text | Between apostrophes or double quotes if it holds a space or one of \`/ : = & ;\`. An apostrophe between apostrophes is doubled. |
| List | Values separated by \`;\`. A short list keeps the rest of its default. |
| \`&FIN\`, \`&STO\` | \`&FIN\` ends the file. \`&STO\` stops the program, with an error. |
| \`&ETA\`, \`&LIS\`, \`&IND\`, \`&DOC\` | Print the keywords in the listing: with their values, alone, or (the last two) with their types and defaults. |
| Encoding | UTF-8, UTF-16 or Windows-1252, with any line ends and lines of any length. |

## Rules between keywords

- \`GEOMETRY FILE\`, \`BOUNDARY CONDITIONS FILE\`, \`RESULTS FILE\` and \`LAW OF BOTTOM FRICTION\` must be given. Any law but 0
  needs a \`FRICTION COEFFICIENT\`.
- With tidal flats, \`TREATMENT OF NEGATIVE DEPTHS = 2\` needs \`MASS-LUMPING ON H = 1\`, \`CONTINUITY CORRECTION = YES\` and 0
  as the second value of \`SUPG OPTION\`. Advection schemes 13 and 14 need that treatment, and \`MATRIX STORAGE = 3\`.
- \`SCHEME FOR ADVECTION OF VELOCITIES\` replaces the first value of \`TYPE OF ADVECTION\`.

In the tables, *Support* applies where the keyword acts. A refused keyword is accepted at its default, and with any
value in a model where it has no effect.
`;

function row([name, keyword]) {
  const { french, alias, type, default: byDefault, support } = keyword;
  const { since8, since9, name8, french8, default8 } = keyword;
  const value = formatValue(byDefault);
  const in8 = (text) => (text === undefined ? '' : `; in 8.4, ${text}`);
  const cells = [
    `\`${name}\`${since8 ? ' (8.4)' : since9 ? ' (9.0)' : ''}${in8(name8 && `\`${name8}\``)}`,
    (alias ? `${french}, or ${alias}` : french) + in8(french8),
    Array.isArray(byDefault) ? `${type} list` : type,
    (['', "''"].includes(value) ? '' : `\`${value}\``) +
      in8(default8 === undefined ? undefined : `\`${formatValue(default8)}\``),
    describeSupport(support).replace(/^honoured/, '**$&**'),
    describeIdleness(keyword),
  ];
  return `| ${cells.join(' | ')} |`;
}

/** The text of docs/keywords.md. */
export function keywordPage() {
  const header = ['| Keyword | In French | Type | Default | Support | No effect |', '|---|---|---|---|---|---|'];
  const quality = QUALITY_TOPICS.map(({ processes, keywords }) => [
    `The WAQ or WAQTEL steering file: ${processes?.join(', ') ?? 'any process'}`,
    keywords,
  ]);
  const sections = [...Object.entries(TOPICS), ...quality].flatMap(([title, keywords]) => [
    `## ${title}`,
    '',
    ...header,
    ...Object.entries(keywords).map(row),
    '',
  ]);
  return [INTRODUCTION, ...sections, '<!-- prettier-ignore-end -->', ''].join('\n');
}
