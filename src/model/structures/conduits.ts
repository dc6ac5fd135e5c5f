// The CULVERT DATA FILE and the TUBES DATA FILE, and the CULVERTS DATA FILE that replaces both in release 8.
import { describePlace, InputError } from '../../errors.js';
import type { CaptionedFile, Entry } from '../../formats/captioned-file.js';
import type { Mesh } from '../../mesh/mesh.js';
import { DEGREE } from '../../mesh/sphere.js';
import { isRelease8 } from '../../steering/release.js';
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

/** A culvert of release 8: a box or a pipe. Pairs have a value for each mouth. */
export interface Barrel extends Omit<Tube, 'height'> {
  readonly isRound: boolean;
  readonly heights: readonly number[];
  /** The angles to the bottom, in radians. */
  readonly dips: readonly number[];
  readonly length: number;
  readonly manning: number;
  readonly valveLoss: number;
  readonly screenLoss: number;
  /** From this length, in heights, it runs full under a drowned inlet. A shorter one is a gate, with these losses. */
  readonly fullLength: number;
  readonly gateLosses: readonly number[];
}

const CULVERT_COLUMNS = ['I1', 'I2', 'd1', 'd2', 'CE1', 'CE2', 'CS1', 'CS2', 'S12', 'L12', 'z1', 'z2', 'a1', 'a2'];
const TUBE_COLUMNS = ['I1', 'I2', 'CE1', 'CE2', 'CS1', 'CS2', 'width', 'height', 'valve', 'L12', 'z1', 'z2'];
// prettier-ignore
const BARREL_COLUMNS = [
  ...TUBE_COLUMNS, 'CV', 'C56', 'CV5', 'C5', 'CT', 'height 2', 'FRIC', 'length', 'CIRC', 'D1', 'D2', 'A1', 'A2', 'AA',
];
const VALVES = { 0: 'none', 1: 'from 1 to 2 only', 2: 'from 2 to 1 only', 3: 'shut' };

type Columns = Readonly<Record<string, Entry>>;

export function loadCulverts(steering: Steering, mesh: Mesh, remarks: Remarks): Culvert[] {
  const count = steering.settings['NUMBER OF CULVERTS'];
  if (count === 0 || hasBarrels(steering)) return [];
  const file = openDataFile(steering, 'CULVERT DATA FILE', 'NUMBER OF CULVERTS');
  const culverts = readRows(file, 'culvert', count, CULVERT_COLUMNS, (columns, common) => {
    const mouths = readMouths(mesh, columns, (end) =>
      headingOf(columns[`d${end}`].real() * DEGREE, columns[`a${end}`].real() * DEGREE),
    );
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
    const bearing = bearingOf(mesh, columns, common.name, remarks);
    const mouths = readMouths(mesh, columns, () => headingOf(0, bearing));
    const least = Math.min(mouths[0].inletLoss, mouths[1].inletLoss);
    checkLoss(columns, common.name, least + common.linearLoss, 'CE1 + L12 and CE2 + L12');
    const size = { width: columns.width.positive(), height: columns.height.positive() };
    return { ...common, ...size, mouths, admits: readValve(columns) };
  });
  remarks.warnings.push(...file.leftOver(`NUMBER OF TUBES is ${count}`));
  return tubes;
}

/** Release 8 still reads a CULVERT DATA FILE of 7.0, where that is the one named. */
function hasBarrels({ settings }: Steering): boolean {
  return isRelease8(settings) && settings['CULVERT DATA FILE'] === '';
}

export function loadBarrels(steering: Steering, mesh: Mesh, remarks: Remarks): Barrel[] {
  const { settings } = steering;
  const count = settings['NUMBER OF CULVERTS'];
  if (count === 0 || !hasBarrels(steering)) return [];
  const file = openDataFile(steering, 'CULVERTS DATA FILE', 'NUMBER OF CULVERTS');
  const read = (columns: Columns, common: Omit<Conduit, 'mouths'>): Barrel => {
    const barrel = readBarrel(mesh, columns, common, remarks);
    const { mouths, gateLosses, valveLoss, screenLoss, manning, length } = barrel;
    const least = Math.min(mouths[0].inletLoss + mouths[1].outletLoss, mouths[1].inletLoss + mouths[0].outletLoss);
    if (settings['OPTION FOR CULVERTS'] === 1) {
      checkLoss(columns, common.name, least + common.linearLoss, 'CE1 + L12 + CS2 and CE2 + L12 + CS1');
      return barrel;
    }
    // These laws take a pipe's friction from its width too.
    columns.width.check(barrel.width, (width) => width > 0 || !barrel.admits.includes(true), 'above 0');
    checkLoss(columns, common.name, least + valveLoss + screenLoss + manning * length, 'CE1 + CS2 and CE2 + CS1');
    if (length < barrel.fullLength * Math.max(...barrel.heights))
      checkLoss(columns, common.name, Math.min(...gateLosses), 'C5 x CE1 and C5 x CE2');
    return barrel;
  };
  const barrels = readRows(file, 'culvert', count, BARREL_COLUMNS, read, true);
  remarks.warnings.push(...file.leftOver(`NUMBER OF CULVERTS is ${count}`));
  return barrels;
}

function readBarrel(mesh: Mesh, columns: Columns, common: Omit<Conduit, 'mouths'>, remarks: Remarks): Barrel {
  const size = (name: string): number => columns[name].atLeast(0);
  const dips = [columns.D1, columns.D2].map(
    (dip) => DEGREE * dip.check(dip.real(), (angle) => Math.abs(angle) < 90, 'between -90 and 90 degrees'),
  );
  const isAligned = columns.AA.choice({ 0: 'the angles A1 and A2', 1: 'from I1 to I2' }) === 1;
  const aligned = isAligned ? bearingOf(mesh, columns, common.name, remarks) : undefined;
  const mouths = readMouths(mesh, columns, (end) =>
    headingOf(dips[end - 1], aligned ?? columns[`A${end}`].real() * DEGREE),
  );
  const [width, heights] = [size('width'), [size('height'), size('height 2')]];
  const isRound = columns.CIRC.choice({ 0: 'a box', 1: 'a pipe' }) === 1;
  const isShut = heights.includes(0) || (width === 0 && !isRound);
  return {
    ...common,
    mouths,
    width,
    heights,
    dips,
    isRound,
    admits: isShut ? [false, false] : readValve(columns),
    length: size('length'),
    manning: size('FRIC'),
    valveLoss: size('CV'),
    screenLoss: size('CT'),
    fullLength: size('C56'),
    gateLosses: mouths.map(({ inletLoss }) => size('C5') * inletLoss + size('CV5') * size('CV') + size('CT')),
  };
}

function readValve(columns: Columns): [boolean, boolean] {
  const valve = columns.valve.choice(VALVES);
  return [valve === 0 || valve === 1, valve === 0 || valve === 2];
}

function headingOf(dip: number, bearing: number): [number, number] {
  return [Math.cos(dip) * Math.cos(bearing), Math.cos(dip) * Math.sin(bearing)];
}

/** From the first mouth to the second. */
function bearingOf(mesh: Mesh, { I1, I2 }: Columns, name: string, { warnings }: Remarks): number {
  const [from, to] = [nodeIn(mesh, I1), nodeIn(mesh, I2)];
  if (mesh.x[to] < mesh.x[from]) {
    warnings.push(
      `${describePlace(I1.row)}: I2 of ${name} has a lower x than I1, so TELEMAC would turn its jet ` +
        'against the flow. Here the jet follows the flow, and velocities near the outlet will differ.',
    );
  }
  return Math.atan2(mesh.y[to] - mesh.y[from], mesh.x[to] - mesh.x[from]);
}

function readRows<Kind>(
  file: CaptionedFile,
  kind: string,
  count: number,
  names: readonly string[],
  read: (columns: Columns, common: Omit<Conduit, 'mouths'>) => Kind,
  statesCount = false,
): Kind[] {
  const [entry, number] = file.caption().line('', 'the relaxation', ...(statesCount ? [`the number of ${kind}s`] : []));
  if (statesCount) number.check(number.integer(), (value) => value === count, `${count}, as NUMBER OF CULVERTS says`);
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
