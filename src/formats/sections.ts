// The SECTIONS INPUT FILE: a line of comment, the number of sections and their kind, then two lines a section.
import { describePlace, InputError, type Place } from '../errors.js';
import { parseInteger } from '../steering/text.js';
import { fieldsFor, numberIn, splitFields, type TextRow, textRows } from './text-rows.js';

/** A node, counted from 1, or a point. */
export type SectionEnd = number | { readonly x: number; readonly y: number };

export interface SectionRequest {
  readonly name?: string;
  readonly place: Place;
  readonly ends: readonly [SectionEnd, SectionEnd];
}

const COUNTS = 'Give the number of sections, then -1 if their ends are nodes or 0 if they are coordinates.';

export function parseSections(text: string, file: string, warn: (text: string) => void): SectionRequest[] {
  const rows = textRows(text, file);
  // The first line is a comment whatever it holds, but people leave it out.
  const hasComment = rows[0]?.line === 1 && !isCounts(rows[0]);
  const [counts, ...body] = rows.slice(Number(hasComment));
  if (!counts) throw new InputError({ file }, 'the file holds no section.', COUNTS);
  const fields = fieldsFor(counts, 2, COUNTS);
  const count = numberIn(counts, fields[0], 'the number of sections', parseInteger);
  const kind = numberIn(counts, fields[1], 'the kind of the sections', parseInteger);
  if (count < 1) throw new InputError(counts, `the number of sections is ${count}.`, COUNTS);
  if (kind > 0) throw new InputError(counts, `kind ${kind} is that of a file cut up for one subdomain.`, COUNTS);
  if (body.length < 2 * count) {
    throw new InputError(
      counts,
      `${count} sections take ${2 * count} lines, and ${body.length} follow.`,
      'Give each section a line with its name, which must not start with #, and a line with its ends.',
    );
  }
  if (body.length > 2 * count) {
    warn(
      `${describePlace(body[2 * count])}: the rest is not read, as line ${counts.line} announces ${count} sections.`,
    );
  }
  const lines = text.split('\n');
  return Array.from({ length: count }, (_, k) => {
    const [label, row] = [body[2 * k], body[2 * k + 1]];
    const ends = kind < 0 ? readNodes(row) : readPoints(row);
    return { name: nameIn(lines[label.line - 1]), place: { file, line: row.line }, ends };
  });
}

function isCounts(row: TextRow): boolean {
  const fields = splitFields(row).filter(Boolean);
  return fields.length === 2 && fields.every((field) => parseInteger(field) !== undefined);
}

/** The whole line, in which # is no comment, without its quotes and the empty cells that spreadsheets add. */
function nameIn(line: string): string {
  return line.replace(/^[\s,;]+|(?<![\s,;])[\s,;]+$/g, '').replace(/^(["'])(.*)\1$/, '$2');
}

function readNodes(row: TextRow): [number, number] {
  const fields = fieldsFor(row, 2, 'Give the first and the last node of the section.');
  if (fields.slice(0, 4).filter((field) => /^[+-]?\.?\d/.test(field)).length === 4) {
    throw new InputError(row, 'two nodes are expected, and the line has four numbers.', COUNTS);
  }
  return [
    numberIn(row, fields[0], 'the first node', parseInteger),
    numberIn(row, fields[1], 'the last node', parseInteger),
  ];
}

function readPoints(row: TextRow): [SectionEnd, SectionEnd] {
  const fields = fieldsFor(row, 4, 'Give x and y at the start of the section, then at its end.');
  const [x, y, endX, endY] = ['the first x', 'the first y', 'the last x', 'the last y'].map((column, k) =>
    numberIn(row, fields[k], column),
  );
  return [
    { x, y },
    { x: endX, y: endY },
  ];
}
