import { InputError } from '../errors.js';
import { checkLimit } from '../limits.js';
import { sharedFloats, sharedInts } from '../shared-arrays.js';
import { adviceOnKind } from '../steering/file-kinds.js';
import { MARKER_BYTES, withRecords, type RecordCursor } from './fortran-records.js';
import type { SelafinVariable } from './selafin-write.js';

/** A Selafin file's mesh and the times of its frames. Values are read on demand, and there is nothing to close. */
export interface Selafin {
  readonly file: string;
  readonly title: string;
  readonly variables: readonly SelafinVariable[];
  readonly doublePrecision: boolean;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Three nodes a triangle, counted from 0. */
  readonly corners: Int32Array;
  /** Whole metres that viewers add to the coordinates. */
  readonly origin: readonly [number, number];
  /** Year, month, day, hour, minute and second, as written: they need not make a real date. */
  readonly date?: readonly number[];
  /** One for each whole frame. */
  readonly times: readonly number[];
  /** What was skipped at the end of the file. */
  readonly warnings: readonly string[];
  /** The value at each node, in `target` if one is given. Frames and variables count from 0. */
  read(frame: number, variableIndex: number, target?: Float64Array): Float64Array;
}

type Header = Omit<Selafin, 'file' | 'times' | 'warnings' | 'read'>;

/** The sizes in bytes of a frame and of its records, with their markers. */
interface FrameLayout {
  readonly time: number;
  readonly field: number;
  readonly frame: number;
}

/** The title is followed by a format tag of 8 characters, which old files lack. */
const TITLE_LENGTHS = [80, 72];

export function openSelafin(file: string): Selafin {
  return withRecords(file, (records) => {
    const header = readHeader(records);
    const { littleEndian, position: firstFrame } = records;
    const layout = frameLayout(header);
    const times = readTimes(records, layout);

    function read(frame: number, variableIndex: number, target?: Float64Array): Float64Array {
      if (!(frame in times && variableIndex in header.variables)) {
        throw new RangeError(
          `${file} has ${times.length} frames of ${header.variables.length} variables, counted from 0: ` +
            `there is no variable ${variableIndex} in frame ${frame}.`,
        );
      }
      return withRecords(file, (values) => {
        values.littleEndian = littleEndian;
        values.position = firstFrame + frame * layout.frame + layout.time + variableIndex * layout.field;
        const content = `${header.variables[variableIndex].name} in frame ${frame + 1}`;
        return values.readReals(content, target ?? new Float64Array(header.x.length));
      });
    }

    const surplus = records.size - firstFrame - times.length * layout.frame;
    const warning = `${file}: what follows frame ${times.length} is not a whole frame, and is skipped (${surplus} of ${records.size} bytes).`;
    return { file, ...header, times, warnings: surplus > 0 ? [warning] : [], read };
  });
}

function readHeader(records: RecordCursor): Header {
  findByteOrder(records);
  const title = readCharacters(records, 'the title', records.lengthAt(0)).slice(0, 72);
  const variables = readVariables(records);
  const parameters = records.read('the parameters', new Int32Array(10));
  const date = parameters[9] === 1 ? [...records.read('the date', new Int32Array(6))] : undefined;
  const [triangleCount, nodeCount, cornersEach] = records.read('the size of the mesh', new Int32Array(4));
  if (cornersEach !== 3) {
    throw new InputError(
      { file: records.file },
      `its elements have ${cornersEach} nodes.`,
      'Give a two-dimensional mesh of triangles.',
    );
  }

  // Each record is checked before its array is made, so that a damaged count cannot ask for gigabytes.
  checkLimit({ file: records.file }, 'nodes', nodeCount);
  checkLimit({ file: records.file }, 'triangles', triangleCount);
  records.expect('the triangles', 12 * triangleCount);
  const corners = records.read('the triangles', sharedInts(3 * triangleCount));
  countFromZero(corners);
  // Many programs fill the table of boundary points with something else.
  records.skip(records.expect('the table of boundary points', 4 * nodeCount));
  // The format tag may say anything: the length of a record tells the precision.
  const doublePrecision = records.lengthAt(records.position) === 8 * nodeCount;
  const x = records.readReals('the x coordinates', sharedFloats(nodeCount));
  const y = records.readReals('the y coordinates', sharedFloats(nodeCount));
  const origin = [parameters[2], parameters[3]] as const;
  return { title: trimmed(title), variables, doublePrecision, x, y, corners, origin, date };
}

function findByteOrder(records: RecordCursor): void {
  for (const littleEndian of [false, true]) {
    records.littleEndian = littleEndian;
    if (TITLE_LENGTHS.includes(records.lengthAt(0))) return;
  }
  throw new InputError(
    { file: records.file },
    `this is not a Selafin file: it ${records.size === 0 ? 'is empty' : 'does not start with a title record'}.`,
    adviceOnKind(records.head()) ?? 'Check the name of the file, or export the mesh in the Selafin (Serafin) format.',
  );
}

function readVariables(records: RecordCursor): SelafinVariable[] {
  const [ordinary, extra] = records.read('the number of variables', new Int32Array(2));
  checkLimit({ file: records.file }, 'variables', ordinary + extra);
  const variables: SelafinVariable[] = [];
  while (variables.length < ordinary + extra) {
    const label = readCharacters(records, `the name of variable ${variables.length + 1}`, 32);
    variables.push({ name: trimmed(label.slice(0, 16)), unit: trimmed(label.slice(16)) });
  }
  return variables;
}

function readCharacters(records: RecordCursor, content: string, length: number): string {
  return records.read(content, Buffer.alloc(length)).toString('latin1');
}

/** Programs written in C pad with zero bytes. */
function trimmed(text: string): string {
  return text.replaceAll('\0', ' ').trim();
}

function countFromZero(nodes: Int32Array): void {
  for (let corner = 0; corner < nodes.length; corner++) nodes[corner]--;
}

function frameLayout({ doublePrecision, x, variables }: Header): FrameLayout {
  const width = doublePrecision ? 8 : 4;
  const time = width + 2 * MARKER_BYTES;
  const field = width * x.length + 2 * MARKER_BYTES;
  return { time, field, frame: time + variables.length * field };
}

/** What follows the last whole frame is left to the caller. A frame that is damaged further up is an error. */
function readTimes(records: RecordCursor, layout: FrameLayout): number[] {
  const times: number[] = [];
  const time = new Float64Array(1);
  for (let start = records.position; start + layout.frame <= records.size; start += layout.frame) {
    if (records.lengthAt(start) === 0) break; // Padding, or space that a crash left unwritten.
    const content = `the time of frame ${times.length + 1}`;
    records.position = start;
    records.expect(content, layout.time - 2 * MARKER_BYTES);
    times.push(records.readReals(content, time)[0]);
  }
  return times;
}
