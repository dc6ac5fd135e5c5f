// The boundary conditions file of a MED geometry: the number of groups, then the codes and the name of each.
import { InputError } from '../errors.js';
import { parseInteger } from '../steering/text.js';
import { numberIn, splitFields, type TextRow } from './text-rows.js';

export interface BoundaryGroup {
  readonly row: TextRow;
  /** For the depth, u, v and the tracers. */
  readonly codes: readonly number[];
  readonly name: string;
}

const LAYOUT =
  'After the number of groups, each line is such as "5 4 4 4 sea": the codes for depth, u, v and tracers, and a name.';

/** A file of points has 13 values on its first line, and one of groups has one. */
export function holdsGroups(rows: readonly TextRow[]): boolean {
  return rows.length > 0 && /^\d+[\s,;]*$/.test(rows[0].text);
}

export function parseBoundaryGroups([first, ...rows]: readonly TextRow[]): BoundaryGroup[] {
  const count = parseInt(first.text);
  if (count !== rows.length)
    throw new InputError(first, `${count} groups are announced, and ${rows.length} follow.`, LAYOUT);
  return rows.map((row) => {
    const fields = splitFields(row).filter(Boolean);
    if (fields.length < 5) throw new InputError(row, `5 values are needed, and the line has ${fields.length}.`, LAYOUT);
    const codes = fields.slice(0, 4).map((field, k) => numberIn(row, field, `code ${k + 1}`, parseInteger));
    return {
      row,
      codes,
      name: fields
        .slice(4)
        .join(' ')
        .replace(/^'(.*)'$/, '$1'),
    };
  });
}
