import { selafinHeaderPieces, selafinRealPieces, type SelafinVariable } from '../formats/selafin-write.js';
import { buildMesh } from '../mesh/build-mesh.js';
import { contourNodes } from '../mesh/contours.js';
import { RecordFile } from './record-file.js';

/** What `openSelafin` returns will do. */
export interface SelafinDescription {
  readonly title?: string;
  readonly variables: readonly SelafinVariable[];
  readonly doublePrecision?: boolean;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Three nodes a triangle, counted from 0. */
  readonly corners: Int32Array;
  /** In the order of the boundary conditions file. By default, that in which TELEMAC's mesh tools list them. */
  readonly boundaryNodes?: ArrayLike<number>;
  readonly origin?: readonly [number, number];
  readonly date?: readonly number[];
}

export interface SelafinFrame {
  readonly time: number;
  /** For each variable, a value a node. */
  readonly fields: readonly ArrayLike<number>[];
}

/** Takes the frames one at a time, so a generator can write a file that is larger than the memory. */
export function writeSelafin(path: string, description: SelafinDescription, frames: Iterable<SelafinFrame>): void {
  const { title = '', variables, doublePrecision = false, x, y, corners, origin = [0, 0], date } = description;
  const boundaryNodes =
    description.boundaryNodes ?? contourNodes(buildMesh({ file: path, x, y, corners }), path).flat();
  const file = new RecordFile(path, 'the Selafin file');
  try {
    file.append(selafinHeaderPieces({ title, variables, doublePrecision, x, y, corners, boundaryNodes, origin, date }));
    for (const { time, fields } of frames) {
      if (fields.length !== variables.length || fields.some(({ length }) => length !== x.length)) {
        throw new RangeError(`Each frame of ${path} needs ${variables.length} fields of ${x.length} values.`);
      }
      file.append(selafinRealPieces([[time], ...fields], doublePrecision));
    }
  } finally {
    file.close();
  }
}
