// Writes the layout of MED 3.0, which every later release of the MED library reads.
import type { SelafinHeader, SelafinVariable } from '../selafin-write.js';
import { type File, type Group, hdf5 } from './hdf5.js';
import { NO_PROFILE, NO_STEP, SHORT_NAME } from './layout.js';

export type MedHeader = Omit<SelafinHeader, 'doublePrecision' | 'boundaryNodes'>;

/** A number is stored as a 32-bit integer, and a Float64Array of one value as a real. */
type Attributes = Readonly<Record<string, string | number | Float64Array>>;

const MESH = 'MESH';
const [FLOAT64, INT32] = [6, 24];
const TRIANGLE = 203;
/** Says that an array is new at this step of the mesh. */
const CHANGED = { CGT: 1 };
const WHOLE = { ...CHANGED, CGS: 1, PFL: NO_PROFILE };

/** A MED file that grows by frames. It is whole on the disk after the constructor and after each frame. */
export class MedFile {
  private readonly root: File;
  private readonly fields: readonly Group[];
  private frameCount = 0;

  constructor(path: string, header: MedHeader) {
    // The MED library cannot read the later formats of HDF5, which also mark a file as open until it is closed.
    this.root = new (hdf5().File)(path, 'w', { libver: ['v108', 'v108'] });
    addGroup(this.root, 'INFOS_GENERALES', { MAJ: 3, MIN: 0, REL: 6 });
    addMesh(this.root, header);
    addParameters(this.root, header);
    const fields = addGroup(this.root, 'CHA');
    this.fields = header.variables.map((variable) => addField(fields, variable));
    this.root.flush();
  }

  /** One field for each variable of the header. */
  append(time: number, fields: readonly Float64Array[]): void {
    const number = this.frameCount++;
    fields.forEach((values, index) => {
      const step = addStep(this.fields[index], number, time, { RDT: NO_STEP, ROR: NO_STEP });
      const onNodes = addGroup(step, 'NOE', { GAU: '', PFL: NO_PROFILE });
      const profile = addGroup(onNodes, NO_PROFILE, { GAU: '', NBR: values.length, NGA: 1 });
      profile.create_dataset({ name: 'CO', data: values });
    });
    this.root.flush();
  }

  close(): void {
    this.root.close();
  }
}

function addMesh(root: Group, { title, x, y, corners }: MedHeader): void {
  const pair = (first: string, second: string): string => first.padEnd(SHORT_NAME) + second.padEnd(SHORT_NAME);
  const mesh = addGroup(addGroup(root, 'ENS_MAA'), MESH, {
    ...{ DES: title.slice(0, 72), DIM: 2, ESP: 2, NOM: pair('X', 'Y'), UNI: pair('M', 'M'), UNT: 'S' },
    ...{ NXI: NO_STEP, NXT: NO_STEP, REP: 0, SRT: 0, TYP: 0 },
  });
  const state = addStep(mesh, NO_STEP, 0, { ...CHANGED, NXI: NO_STEP, NXT: NO_STEP, PVI: NO_STEP, PVT: NO_STEP });
  const coordinates = new Float64Array(2 * x.length);
  coordinates.set(x);
  coordinates.set(y, x.length);
  addArray(addGroup(state, 'NOE', WHOLE), 'COO', coordinates, x.length);

  const cells = addGroup(state, 'MAI', CHANGED);
  addArray(addGroup(cells, 'TR3', { ...WHOLE, GEO: TRIANGLE }), 'NOD', byColumns(corners), corners.length / 3);
  addGroup(addGroup(addGroup(root, 'FAS'), MESH), 'FAMILLE_ZERO', { NUM: 0 });
}

/** As TELEMAC keeps them. */
function addParameters(root: Group, { origin, date }: MedHeader): void {
  const pack = ([first, second, third]: readonly number[]): number => 10_000 * first + 100 * second + third;
  const values = { X_ORIG: origin[0], Y_ORIG: origin[1], ...(date && { DATE: pack(date), TIME: pack(date.slice(3)) }) };
  const parameters = addGroup(root, 'NUM_DATA');
  for (const [name, value] of Object.entries(values)) {
    addStep(addGroup(parameters, name, { TYP: INT32, DES: '', UNT: '' }), NO_STEP, 0, { VAL: value });
  }
}

function addField(fields: Group, variable: SelafinVariable): Group {
  // A slash would start a subgroup, as in 1/R.
  const [name, unit] = [variable.name.replaceAll('/', '|'), variable.unit].map((text) =>
    text.slice(0, SHORT_NAME).trim(),
  );
  const labels = { NOM: name.padEnd(SHORT_NAME), UNI: unit.padEnd(SHORT_NAME) };
  return addGroup(fields, name, { MAI: MESH, NCO: 1, TYP: FLOAT64, UNT: 'S', ...labels });
}

/** A step is named by its number and its iteration, each in 20 characters. */
function addStep(parent: Group, number: number, time: number, more: Attributes): Group {
  const digits = (value: number): string =>
    value < 0 ? `-${String(-value).padStart(19, '0')}` : String(value).padStart(20, '0');
  return addGroup(parent, digits(number) + digits(NO_STEP), {
    NDT: number,
    NOR: NO_STEP,
    PDT: Float64Array.of(time),
    ...more,
  });
}

/** The first node of every triangle, then the second and the third, counted from 1. */
function byColumns(corners: ArrayLike<number>): Int32Array {
  const columns = new Int32Array(corners.length);
  for (let i = 0; i < corners.length; i++) columns[(i % 3) * (corners.length / 3) + Math.floor(i / 3)] = corners[i] + 1;
  return columns;
}

/** The MED library walks through a group in the order of creation. */
function addGroup(parent: Group, name: string, attributes: Attributes = {}): Group {
  const group = parent.create_group(name, true);
  setAttributes(group, attributes);
  return group;
}

function addArray(parent: Group, name: string, data: Float64Array | Int32Array, count: number): void {
  setAttributes(parent.create_dataset({ name, data }), { ...CHANGED, NBR: count });
}

function setAttributes(owner: Pick<Group, 'create_attribute'>, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value !== 'string') {
      owner.create_attribute(name, value, [], typeof value === 'number' ? '<i' : '<d');
      continue;
    }
    const text = value.replace(/[^\x20-\x7e]/g, '?');
    owner.create_attribute(name, text, [], `A${text.length + 1}`);
  }
}
