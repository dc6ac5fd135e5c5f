// The binary files of the OSU tidal models. They run to gigabytes, so only the cells that are asked for are read.
import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../errors.js';
import { MARKER_BYTES, withRecords, type RecordCursor } from './fortran-records.js';

/** Cell (i, j) has the index i + j x columns, from the south-west corner. */
export interface TpxoGrid {
  readonly file: string;
  readonly columns: number;
  readonly rows: number;
  /** The outer edges, in degrees. */
  readonly south: number;
  readonly north: number;
  readonly west: number;
  readonly east: number;
  readonly names: readonly string[];
  /** For each of the cells, in rising order, then each constituent: the real and imaginary parts of one component. */
  read(cells: Int32Array, component: number): Float32Array;
}

const [FIXED_BYTES, NAME_BYTES, COMPLEX_BYTES] = [28, 4, 8];
const LONGEST_HEADER = 1024;
/** Cells that are nearer than this are taken in one read. */
const LONGEST_GAP = 256;

type Header = Omit<TpxoGrid, 'read'>;

/** A file of elevations has one component, and a file of transports two. */
export function openTpxo(file: string, componentCount: 1 | 2): TpxoGrid {
  return withRecords(file, (records) => {
    records.littleEndian = records.lengthAt(0) > LONGEST_HEADER;
    const header = readHeader(records);
    const cellBytes = COMPLEX_BYTES * componentCount;
    const length = cellBytes * header.columns * header.rows;
    if (records.lengthAt(records.position) === (componentCount === 1 ? 2 * length : length / 2)) {
      throw new InputError(
        { file },
        `the file holds ${componentCount === 1 ? 'transports, not elevations' : 'elevations, not transports'}.`,
        'BINARY DATABASE 1 FOR TIDE is the file of elevations (h), and 2 that of transports (uv).',
      );
    }
    const starts = header.names.map((name) => {
      const start = records.position + MARKER_BYTES;
      records.skip(records.expect(`constituent ${name}`, length));
      return start;
    });
    const { littleEndian } = records;

    function read(cells: Int32Array, component: number): Float32Array {
      const values = new Float32Array(2 * starts.length * cells.length);
      const descriptor = openSync(file, 'r');
      try {
        for (let first = 0, end = 1; first < cells.length; first = end++) {
          while (end < cells.length && cells[end] - cells[end - 1] < LONGEST_GAP) end++;
          const run = new DataView(new ArrayBuffer(cellBytes * (cells[end - 1] - cells[first] + 1)));
          starts.forEach((start, set) => {
            readSync(descriptor, run, 0, run.byteLength, start + cellBytes * cells[first]);
            for (let k = first; k < end; k++) {
              const at = cellBytes * (cells[k] - cells[first]) + COMPLEX_BYTES * component;
              values[2 * (k * starts.length + set)] = run.getFloat32(at, littleEndian);
              values[2 * (k * starts.length + set) + 1] = run.getFloat32(at + 4, littleEndian);
            }
          });
        }
      } finally {
        closeSync(descriptor);
      }
      return values;
    }
    return { ...header, read };
  });
}

function readHeader(records: RecordCursor): Header {
  const { file, littleEndian } = records;
  const refuse = (cause: string): InputError =>
    new InputError(
      { file },
      `this is not a TPXO database: ${cause}.`,
      'Give the OTIS binary files, not the NetCDF ones or the grid file, with all constituents in one file.',
    );
  const length = records.lengthAt(0);
  if (length < FIXED_BYTES + NAME_BYTES || length > LONGEST_HEADER) throw refuse('it does not start with a header');
  const bytes = records.read('the header', new Uint8Array(length));
  const view = new DataView(bytes.buffer);
  const [columns, rows, count] = [0, 4, 8].map((at) => view.getInt32(at, littleEndian));
  const [south, north, west, east] = [12, 16, 20, 24].map((at) => view.getFloat32(at, littleEndian));
  if (Math.min(columns, rows, count) < 1 || FIXED_BYTES + NAME_BYTES * count > length) {
    throw refuse(`its header gives ${columns} by ${rows} cells and ${count} constituents`);
  }
  if (!(-91 < south && south < north && north < 91 && west < east && east - west < 361)) {
    throw refuse(`its grid runs from ${south} to ${north} and from ${west} to ${east}, which are not degrees`);
  }
  const names = Array.from({ length: count }, (_, k) =>
    Buffer.from(bytes.buffer, FIXED_BYTES + NAME_BYTES * k, NAME_BYTES)
      .toString('latin1')
      .replaceAll('\0', '')
      .trim(),
  );
  return { file, columns, rows, south, north, west, east, names };
}
