// Files that a model must name because of another keyword.
import { InputError } from '../errors.js';
import { openMeshFile } from '../formats/mesh-file.js';
import type { Selafin } from '../formats/selafin-read.js';
import type { KeywordName } from '../steering/settings.js';
import type { Steering } from '../steering/steering.js';
import type { Case } from './case.js';
import { inputFile } from './files.js';

type FileKeyword = Parameters<typeof inputFile>[1];

/** The path of the file that the keyword `asker` calls for. */
export function neededFile(steering: Steering, asker: KeywordName, keyword: FileKeyword): string {
  if (steering.settings[keyword] !== '') return inputFile(steering, keyword);
  const remedy = `Add the line: ${keyword} = 'name of the file'`;
  const article = /^[AEIOU]/.test(keyword) ? 'an' : 'a';
  throw new InputError(steering.placeOf(asker), `${asker} needs ${article} ${keyword}.`, remedy);
}

/** Such a file in the Selafin or the MED format, with at least one frame and the mesh's number of nodes. */
export function openOnMesh({ mesh }: Case, steering: Steering, asker: KeywordName, keyword: FileKeyword): Selafin {
  const selafin = openMeshFile(neededFile(steering, asker, keyword));
  const { file, x, times } = selafin;
  if (x.length !== mesh.nodeCount) {
    throw new InputError(
      { file },
      `the ${keyword} has ${x.length} nodes, and the mesh has ${mesh.nodeCount}.`,
      'Give results that were computed on the same mesh.',
    );
  }
  if (times.length === 0) throw new InputError({ file }, `the ${keyword} ends before its first whole frame.`);
  return selafin;
}
