import { InputError } from '../../errors.js';
import type { SelafinVariable } from '../../formats/selafin-write.js';
import { sharedFloats } from '../../shared-arrays.js';
import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import { openOnMesh } from '../needed-file.js';
import type { Remarks } from '../remarks.js';

const KEYWORD = 'NAMES OF CLANDESTINE VARIABLES';

/** Another program's variable, which goes from an input to every frame of the results unchanged. */
export interface CarriedVariable extends SelafinVariable {
  readonly values: Float64Array;
}

/** From the file of wave forces, or else from the previous computation. */
export function loadCarriedVariables(model: Case, steering: Steering, remarks: Remarks): CarriedVariable[] | undefined {
  const { settings, mesh } = model;
  const labels = settings[KEYWORD].filter((label) => label.trim());
  if (labels.length === 0) return undefined;
  const waves = settings['WAVE DRIVEN CURRENTS'];
  const source =
    waves || settings['COMPUTATION CONTINUED']
      ? openOnMesh(model, steering, KEYWORD, waves ? 'BINARY DATA FILE 1' : 'PREVIOUS COMPUTATION FILE')
      : undefined;
  const record = settings[waves ? 'RECORD NUMBER IN WAVE FILE' : 'RECORD NUMBER FOR RESTART'];
  const names = source?.variables.map(({ name }) => name.toUpperCase()) ?? [];

  return labels.map((label) => {
    const [name, unit] = [label.slice(0, 16), label.slice(16, 32)].map((part) => part.trim().toUpperCase());
    const values = sharedFloats(mesh.nodeCount);
    const index = names.indexOf(name);
    if (!source) {
      remarks.warnings.push(`${KEYWORD}: with no previous computation or waves to read it from, ${name} is zero.`);
      return { name, unit, values };
    }
    if (index < 0) {
      throw new InputError(
        steering.placeOf(KEYWORD),
        `${KEYWORD} names ${name}, which is not in ${source.file}.`,
        `That file holds ${names.join(', ')}.`,
      );
    }
    source.read((record > 0 ? record : source.times.length) - 1, index, values);
    const node = values.findIndex((value) => !Number.isFinite(value));
    if (node >= 0) throw new InputError({ file: source.file }, `${name} is ${values[node]} at node ${node + 1}.`);
    return { name, unit: unit || source.variables[index].unit, values };
  });
}
