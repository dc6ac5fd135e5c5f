import { InputError, type Place } from '../errors.js';
import { parseReal } from '../steering/text.js';
import { fieldsFor, numberIn, splitFields, textRows } from './text-rows.js';

export interface Region {
  /** Of its heading. */
  readonly place: Place;
  readonly corners: [x: number, y: number][];
}

const LAYOUT = 'For each source in turn, the file holds a heading such as "X(1) Y(1)", then x and y of each corner.';

/** The source regions file: one polygon a source. */
export function parseSourceRegions(text: string, file: string): Region[] {
  const regions: Region[] = [];
  for (const row of textRows(text, file)) {
    const [first] = splitFields(row);
    const region = regions.at(-1);
    if (/^x/i.test(first) || (!region && parseReal(first) === undefined)) {
      const number = /^x\s*\(\s*(\d+)\s*\)/i.exec(row.text)?.[1];
      if (Number(number) !== regions.length + 1)
        throw new InputError(row, `the heading of region ${regions.length + 1} should come here.`, LAYOUT);
      regions.push({ place: { file, line: row.line }, corners: [] });
      continue;
    }
    if (!region) throw new InputError(row, 'the heading of region 1 should come here.', LAYOUT);
    const [x, y] = fieldsFor(row, 2, LAYOUT);
    region.corners.push([numberIn(row, x, 'x'), numberIn(row, y, 'y')]);
  }
  regions.forEach(({ place, corners }, k) => {
    if (corners.length < 3) throw new InputError(place, `region ${k + 1} has fewer than three corners.`, LAYOUT);
  });
  return regions;
}
