import { InputError, type Place } from '../../errors.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import type { Remarks } from '../remarks.js';

export interface NamedPoint {
  readonly name: string;
  readonly node: number;
}

export function loadPoints(model: Case, steering: Steering, { notes }: Remarks): NamedPoint[] | undefined {
  const { 'LIST OF POINTS': numbers, 'NAMES OF POINTS': names } = model.settings;
  if (numbers.length === 0) return undefined;
  if (names.length > numbers.length) {
    throw new InputError(
      steering.placeOf('NAMES OF POINTS'),
      `NAMES OF POINTS has ${names.length} names, and LIST OF POINTS has ${numbers.length} nodes.`,
      'Give one name for each node.',
    );
  }
  if (!model.outputVariables.some((mnemonic) => /^(MAX|TMX|AMPL)/.test(mnemonic))) {
    notes.push('LIST OF POINTS has no effect without FOURIER ANALYSIS PERIODS, or maxima in the results.');
  }
  return numbers.map((number, k) => ({
    name: names[k]?.trim() || `NODE ${number}`,
    node: nodeNumbered(model.mesh, number, steering.placeOf('LIST OF POINTS'), 'LIST OF POINTS'),
  }));
}

/** The index of the node that `subject` names by its number, counted from 1. */
export function nodeNumbered({ nodeCount, starStart }: Mesh, number: number, place: Place, subject: string): number {
  if (number < 1 || number > nodeCount) {
    throw new InputError(
      place,
      `${subject} names node ${number}, which is not in the mesh.`,
      `The nodes are numbered from 1 to ${nodeCount}.`,
    );
  }
  if (starStart[number] === starStart[number - 1]) {
    throw new InputError(place, `${subject} names node ${number}, which is in no triangle.`);
  }
  return number - 1;
}
