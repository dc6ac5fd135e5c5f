// The CULVERT DATA FILE and the TUBES DATA FILE.
import { describePlace, InputError } from '../../errors.js';
import type { CaptionedFile, Entry } from '../../formats/captioned-file.js';
import type { Mesh } from '../../mesh/mesh.js';
import { DEGREE } from '../../mesh/sphere.js';
import type { Steering } from '../../steering/steering.js';
import type { Remarks } from '../remarks.js';
import { nodeIn, openDataFile } from './data-file.js';

export interface Mouth {
  readonly node: number;
  /** The coefficients of head loss as an inlet, and as an outlet. */
  readonly inletLoss: number;
  readonly outletLoss: number;
  /** The level of the conduit's floor. */
  readonly invert: number;
  /** In plan, the velocity here of water that runs at 1 m/s from the first mouth to the second. */
  readonly heading: readonly [number, number];
}

export interface Conduit {
  readonly name: string;
  readonly mouths: readonly [Mouth, Mouth];
  readonly linearLoss: number;
  /** The share of a step's discharge that comes from the law. The rest is the last step's. */
  readonly relaxation: number;
}

export interface Culvert extends Conduit {
  readonly section: number;
}

export interface Tube extends Conduit {
  readonly width: number;
  readonly height: number;
  /** Whether the check valve lets water in at each mouth. */
  readonly admits: readonly [boolean, boolean];
}

const CULVERT_COLUMNS = ['I1', 'I2', 'd1', 'd2', 'CE1', 'CE2', 'CS1', 'CS2', 'S12', 'L12', 'z1', 'z2', 'a1', 'a2'];
const TUBE_COLUMNS = ['I1', 'I2', 'CE1', 'CE2', 'CS1', 'CS2', 'width', 'height', 'valve', 'L12', 'z1', 'z2'];
const VALVES = { 0: 'none', 1: 'from 1 to 2 only', 2: 'from 2 to 1 only', 3: 'shut' };

type Columns = Readonly<Record<string, Entry>>;

export function loadCulverts(steering: Steering, mesh: Mesh, remarks: Remarks): Culvert[] {
  const count = steering.settings['NUMBER OF CULVERTS'];
  if (count === 0) return [];
  const file = openDataFile(steering, 'CULVERT DATA FILE', 'NUMBER OF CULVERTS');
  const culverts = readRows(file, 'culvert', count, CULVERT_COLUMNS, (columns, common) => {
    const mouths = readMouths(mesh, columns, (end) => {
      const [dip, bearing] = [columns[`d${end}`].real() * DEGREE, columns[`a${end}`].real() * DEGREE];
      return [Math.cos(dip) * Math.cos(bearing), Math.cos(dip) * Math.sin(bearing)];
    });
    const least = Math.min(mouths[0].inletLoss + mouths[1].outletLoss, mouths[1].inletLoss + mouths[0].outletLoss);
    checkLoss(columns, common.name, least + common.linearLoss, 'CE1 + L12 + CS2 and CE2 + L12 + CS1');
    return { ...common, mouths, section: columns.S12.positive() };
  });
  remarks.warnings.push(...file.leftOver(`NUMBER OF CULVERTS is ${count}`));
  return culverts;
}

export function loadTubes(steering: Steering, mesh: Mesh, remarks: Remarks): Tube[] {
  const count = steering.settings['NUMBER OF TUBES'];
  if (count === 0) return [];
  const file = openDataFile(steering, 'TUBES DATA FILE', 'NUMBER OF TUBES');
  const tubes = readRows(file, 'tube', count, TUBE_COLUMNS, (columns, common): Tube => {
    const [from, to] = [nodeIn(mesh, columns.I1), nodeIn(mesh, columns.I2)];
    const bearing = Math.atan2(mesh.y[to] - mesh.y[from], mesh.x[to] - mesh.x[from]);
    const mouths = readMouths(mesh, columns, () => [Math.cos(bearing), Math.sin(bearing)]);
    const least = Math.min(mouths[0].inletLoss, mouths[1].inletLoss);
    checkLoss(columns, common.name, least + common.linearLoss, 'CE1 + L12 and CE2 + L12');
    if (mesh.x[to] < mesh.x[from]) {
      remarks.warnings.push(
        `${describePlace(columns.I1.row)}: I2 of ${common.name} has a lower x than I1, so TELEMAC would turn its jet ` +
          'against the flow. Here the jet follows the flow, and velocities near the outlet will differ.',
      );
    }
    const valve = columns.valve.choice(VALVES);
    const size = { width: columns.width.positive(), height: columns.height.positive() };
    return { ...common, ...size, mouths, admits: [valve === 0 || valve === 1, valve === 0 || valve === 2] };
  });
  remarks.warnings.push(...file.leftOver(`NUMBER OF TUBES is ${count}`));
  return tubes;
}

function readRows<Kind>(
  file: CaptionedFile,
  kind: string,
  count: number,
  names: readonly string[],
  read: (columns: Columns, common: Omit<Conduit, 'mouths'>) => Kind,
): Kind[] {
  const entry = file.value('the relaxation');
  const relaxation = entry.check(entry.real(), (share) => share > 0 && share <= 1, 'above 0 and at most 1');
  file.caption();
  const conduits: Kind[] = [];
  while (conduits.length < count) {
    const name = `${kind} ${conduits.length + 1}`;
    const columns = Object.fromEntries(file.line(` of ${name}`, ...names).map((value, k) => [names[k], value]));
    conduits.push(read(columns, { name, relaxation, linearLoss: columns.L12.atLeast(0) }));
  }
  return conduits;
}

function readMouths(mesh: Mesh, columns: Columns, heading: (end: number) => [number, number]): [Mouth, Mouth] {
  const [first, second] = [1, 2].map((end) => ({
    node: nodeIn(mesh, columns[`I${end}`]),
    inletLoss: columns[`CE${end}`].atLeast(0),
    outletLoss: columns[`CS${end}`].atLeast(0),
    invert: columns[`z${end}`].real(),
    heading: heading(end),
  }));
  columns.I2.check(second.node, (node) => node !== first.node, 'another node than I1');
  return [first, second];
}

function checkLoss({ I1 }: Columns, name: string, leastLoss: number, sums: string): void {
  if (leastLoss > 0) return;
  throw new InputError(I1.row, `${name} loses no head, so its discharge has no limit.`, `Make ${sums} above 0.`);
}
