// The friction data file and the zones file (manual, appendix on friction by domains).
import { InputError, type Place } from '../errors.js';
import { parseInteger } from '../steering/text.js';
import { fieldsFor, numberIn, splitFields, type TextRow, textRows } from './text-rows.js';

export interface FrictionLaw {
  /** As in LAW OF BOTTOM FRICTION. */
  readonly law: number;
  readonly coefficient: number;
  /** Of the Colebrook-White law alone. */
  readonly manning: number;
}

/** A line of the friction data file. It holds for the codes from `first` to `last`. */
export interface FrictionZone {
  readonly place: Place;
  readonly first: number;
  readonly last: number;
  readonly isRange: boolean;
  readonly bed: FrictionLaw;
  readonly wall?: FrictionLaw;
  readonly stems?: { readonly diameter: number; readonly spacing: number };
}

const NAMES = ['NOFR', 'HAAL', 'CHEZ', 'STRI', 'MANN', 'NIKU', 'LOGW', 'COWH'];
/** Those of release 8: none, Lindner's, and the ones that are refused. */
const VEGETATION_LAWS = ['NULL', 'LIND', 'JAER', 'WHIT', 'BAPT', 'HUTH', 'VANV', 'LUNE', 'VAST', 'HYBR'];
const COLEBROOK_WHITE = 7;
const LAYOUT = 'A line is such as "4 STRI 30." or "FROM 5 TO 9 COWH 0.05 0.02". Start a comment with *.';

/** With `vegetation`, each line goes on with the diameter and the spacing of the stems, in release 8 after a law's name. */
export function parseFrictionTable(text: string, file: string, vegetation: boolean): FrictionZone[] {
  const rows = textRows(text.replace(/\*[^\n]*|'/g, ''), file);
  const end = rows.findIndex((row) => /^(ENDE?|FIN)\b/i.test(row.text));
  const zones = rows.slice(0, end < 0 ? undefined : end).map((row) => parseZone(row, vegetation));
  if (zones.length === 0) throw new InputError({ file }, 'the friction data file defines no zone.', LAYOUT);
  return zones;
}

function parseZone(row: TextRow, vegetation: boolean): FrictionZone {
  // "4 MANN 0,03" would pass for a coefficient of zero and a further value.
  const withComma = /(?<=[\s;])\d+,\d+(?=[\s;]|$)/.exec(row.text);
  if (withComma) throw new InputError(row, `"${withComma[0]}" has a comma inside a number.`, 'Write a decimal point.');
  const fields = splitFields(row).filter(Boolean);
  const take = (name: string, parse?: typeof parseInteger): number => {
    const field = fields.shift();
    if (field === undefined) throw new InputError(row, `the line ends before ${name}.`, LAYOUT);
    return numberIn(row, field, name, parse);
  };
  const takeLaw = (): FrictionLaw => {
    const name = fields.shift() ?? '';
    const law = lawNamed(name);
    if (law < 0) throw new InputError(row, `"${name}" is not a friction law.`, `The laws are ${NAMES.join(', ')}.`);
    const coefficient = law === 0 ? 0 : take(`the coefficient of ${NAMES[law]}`);
    return { law, coefficient, manning: law === COLEBROOK_WHITE ? take("Manning's default value") : 0 };
  };

  const isRange = /^(FROM|VON|DE)$/i.test(fields[0]);
  if (isRange) fields.shift();
  const first = take('the code of the zone', parseInteger);
  if (isRange) fields.shift();
  const last = isRange ? take('the last code of the range', parseInteger) : first;
  if (last < first) throw new InputError(row, `the range from ${first} to ${last} holds no code.`);
  const bed = takeLaw();
  const wall = lawNamed(fields[0] ?? '') < 0 ? undefined : takeLaw();
  const stems =
    vegetation && skipToStems(row, fields)
      ? { diameter: take('the diameter of the stems'), spacing: take('the spacing of the stems') }
      : undefined;
  return { place: { file: row.file, line: row.line }, first, last, isRange, bed, wall, stems };
}

/** Takes the name of a law of vegetation, if there is one, from the fields. Returns whether the zone has stems. */
function skipToStems(row: TextRow, fields: string[]): boolean {
  // Release 8 wants a number after NOFR too.
  const at = fields.slice(0, 2).findIndex((field) => /^[a-z]/i.test(field));
  if (at < 0) return true;
  const written = fields.splice(0, at + 1)[at];
  const name = written.slice(0, 4).toUpperCase();
  if (name === 'NULL' || name === 'LIND') return name === 'LIND';
  throw new InputError(
    row,
    VEGETATION_LAWS.includes(name)
      ? `the vegetation law ${name} is not supported.`
      : `"${written}" is not a vegetation law.`,
    'The laws are NULL, for none, and LIND, with the diameter and the spacing of the stems.',
  );
}

/** TELEMAC reads four letters. The manual spells the first law NFRO. */
function lawNamed(name: string): number {
  return NAMES.indexOf(name.slice(0, 4).toUpperCase().replace('NFRO', 'NOFR'));
}

/** The code of each node's zone, and the line that gives it. */
export function parseZoneCodes(text: string, file: string, nodeCount: number): { code: Int32Array; line: Int32Array } {
  const layout = 'Each line holds a node and the code of its zone.';
  const [code, line] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  const rows = textRows(text, file);
  for (const row of /\d/.test(rows[0]?.text ?? '') ? rows : rows.slice(1)) {
    const fields = fieldsFor(row, 2, layout);
    const node = numberIn(row, fields[0], 'the node', parseInteger) - 1;
    if (node < 0 || node >= nodeCount) {
      throw new InputError(row, `node ${node + 1} is not in the mesh, whose nodes go from 1 to ${nodeCount}.`);
    }
    if (line[node] > 0) throw new InputError(row, `node ${node + 1} already has a zone, from line ${line[node]}.`);
    code[node] = numberIn(row, fields[1], 'the code of the zone', parseInteger);
    line[node] = row.line;
  }
  const missing = line.indexOf(0);
  if (missing >= 0)
    throw new InputError({ file }, `node ${missing + 1} has no zone.`, `${layout} Every node needs one.`);
  return { code, line };
}
