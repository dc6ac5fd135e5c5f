import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import { readField } from '../fields.js';
import { openOnMesh } from '../needed-file.js';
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
  const selafin = openOnMesh(model, steering, 'VALIDATION', 'REFERENCE FILE');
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
