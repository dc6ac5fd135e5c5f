// One frame as an unstructured grid of VTK's XML format, which ParaView reads.
import type { Selafin } from '../formats/selafin-read.js';
import { oneLine } from '../output/text.js';
import { identityOf } from './results-file.js';

const TRIANGLE = 5;

type Values = Float64Array | Int32Array | Uint8Array;

export function* vtuPieces(results: Selafin, frame: number, variables: readonly number[]): Iterable<string> {
  const { x, y, corners, origin, times } = results;
  const cellCount = corners.length / 3;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n';
  yield `<UnstructuredGrid>\n<FieldData>\n${dataArray('TimeValue', Float64Array.of(times[frame]))}</FieldData>\n`;
  yield `<Piece NumberOfPoints="${x.length}" NumberOfCells="${cellCount}">\n<PointData>\n`;
  for (const index of variables) yield dataArray(results.variables[index].name, results.read(frame, index));
  const [u, v] = ['U', 'V'].map((id) => variables.find((index) => identityOf(results.variables[index].name) === id));
  if (u !== undefined && v !== undefined)
    yield dataArray('VELOCITY', vectors(results.read(frame, u), results.read(frame, v)), 3);
  yield `</PointData>\n<Points>\n${dataArray('Points', vectors(x, y, origin), 3)}</Points>\n<Cells>\n`;
  yield dataArray('connectivity', corners);
  yield dataArray(
    'offsets',
    Int32Array.from({ length: cellCount }, (_, cell) => 3 * (cell + 1)),
  );
  yield dataArray('types', new Uint8Array(cellCount).fill(TRIANGLE));
  yield '</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}

function vectors(x: Float64Array, y: Float64Array, origin: readonly number[] = [0, 0]): Float64Array {
  const triples = new Float64Array(3 * x.length);
  for (let node = 0; node < x.length; node++) {
    triples[3 * node] = x[node] + origin[0];
    triples[3 * node + 1] = y[node] + origin[1];
  }
  return triples;
}

/** In base 64: the count of bytes, then the bytes. */
function dataArray(name: string, values: Values, components = 1): string {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const count = Buffer.alloc(4);
  count.writeUInt32LE(values.byteLength);
  const bytes = Buffer.concat([count, new Uint8Array(values.buffer, values.byteOffset, values.byteLength)]);
  const escaped = oneLine(name).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
  const shape = `NumberOfComponents="${components}" NumberOfTuples="${values.length / components}"`;
  return `<DataArray type="${type}" Name="${escaped}" ${shape} format="binary">${bytes.toString('base64')}</DataArray>\n`;
}
