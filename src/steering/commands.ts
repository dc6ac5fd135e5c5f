import { InputError } from '../errors.js';
import type { Draft } from './draft.js';
import { formatValue } from './keyword.js';
import { KEYWORD_ENTRIES } from './names.js';
import type { Command } from './syntax.js';

/** Runs an & command other than &FIN, which is where parsing stops. What it prints goes to the notes. */
export function runCommand(draft: Draft, { command, line }: Command): void {
  const place = { file: draft.file, line };
  const print = (title: string, rows: string[]): void => {
    draft.notes.push([`&${command} (line ${line}), ${title}:`, ...rows].join('\n  '));
  };
  switch (command) {
    case 'ETA':
      return print(
        'the keywords and their values',
        KEYWORD_ENTRIES.map(([name]) => `${name} = ${formatValue(draft.settings[name])}`.trim()),
      );
    case 'LIS':
      return print(
        'the keywords',
        KEYWORD_ENTRIES.map(([name]) => name),
      );
    case 'IND':
    case 'DOC':
      return print(
        'the keywords, their French names, types and defaults',
        KEYWORD_ENTRIES.map(([name, keyword]) =>
          [name, keyword.french, keyword.type, formatValue(keyword.default) || 'none'].join(' | '),
        ),
      );
    case 'DYN':
      draft.notes.push(`&DYN (line ${line}) has no effect: lists always take the length that they are given.`);
      return;
    case 'STO':
      throw new InputError(
        place,
        '&STO stops the program here.',
        'Remove it to run the model, or write &FIN to skip the rest of the file.',
      );
    default:
      throw new InputError(
        place,
        `&${command} is not a command.`,
        'The commands are &FIN, &ETA, &LIS, &IND, &DOC, &DYN and &STO.',
      );
  }
}
