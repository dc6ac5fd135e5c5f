import { InputError } from '../../errors.js';
import { openSelafin, type Selafin } from '../../formats/selafin-read.js';
import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import { readField } from '../fields.js';
import { inputFile } from '../files.js';
import type { Remarks } from '../remarks.js';

/** The variables that VALIDATION compares, by mnemonic. */
const COMPARED = { U: 'u', V: 'v', H: 'depth', S: 'surface', B: 'bottom' } as const;

/** The last frame of the REFERENCE FILE. */
export interface Reference {
  readonly file: string;
  readonly frameCount: number;
  readonly time: number;
  /** By mnemonic. */
  readonly fields: ReadonlyMap<string, Float64Array>;
}

export function loadReference(model: Case, steering: Steering, { warnings }: Remarks): Reference | undefined {
  if (!model.settings.VALIDATION) return undefined;
  const selafin = openOnMesh(model, steering, 'REFERENCE FILE', 'VALIDATION');
  const { file, times } = selafin;
  warnings.push(...selafin.warnings);
  const fields = new Map<string, Float64Array>();
  for (const [mnemonic, quantity] of Object.entries(COMPARED)) {
    const values = readField(selafin, times.length - 1, quantity);
    if (values) fields.set(mnemonic, values);
  }
  if (!model.outputVariables.some((mnemonic) => fields.has(mnemonic))) {
    warnings.push(`VALIDATION has nothing to compare: ${file} and the results share none of U, V, H, S and B.`);
  }
  return { file, frameCount: times.length, time: times[times.length - 1], fields };
}

/** A file with at least one frame, and the mesh's number of nodes. `user` is the keyword that needs it. */
export function openOnMesh(
  { mesh }: Case,
  steering: Steering,
  keyword: 'REFERENCE FILE' | 'PREVIOUS COMPUTATION FILE' | 'BINARY DATA FILE 1',
  user: 'VALIDATION' | 'NAMES OF CLANDESTINE VARIABLES',
): Selafin {
  if (!steering.settings[keyword]) {
    throw new InputError(steering.placeOf(user), `${user} needs a ${keyword}, and none is named.`);
  }
  const selafin = openSelafin(inputFile(steering, keyword));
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
