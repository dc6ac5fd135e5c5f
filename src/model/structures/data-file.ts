import { InputError } from '../../errors.js';
import { CaptionedFile, type Entry } from '../../formats/captioned-file.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { KeywordName } from '../../steering/settings.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import { neededFile } from '../needed-file.js';

type DataFile =
  'WEIRS DATA FILE' | 'CULVERT DATA FILE' | 'CULVERTS DATA FILE' | 'TUBES DATA FILE' | 'BREACHES DATA FILE';

/** Opens the file that the keyword `askedBy` calls for. */
export function openDataFile(steering: Steering, keyword: DataFile, askedBy: KeywordName): CaptionedFile {
  const file = neededFile(steering, askedBy, keyword);
  return new CaptionedFile(readText(file), file);
}

/** The node that an entry names, counted from 0. */
export function nodeIn({ nodeCount, starStart }: Mesh, entry: Entry): number {
  const node = entry.integer() - 1;
  const start = `${entry.name} is node ${node + 1}, which`;
  if (node < 0 || node >= nodeCount) {
    throw new InputError(entry.row, `${start} is not in the mesh.`, `Its nodes are numbered 1 to ${nodeCount}.`);
  }
  if (starStart[node] === starStart[node + 1]) throw new InputError(entry.row, `${start} no triangle uses.`);
  return node;
}
