// The BREACHES DATA FILE.
import { describePlace, InputError, type Place } from '../../errors.js';
import type { CaptionedFile, Entry } from '../../formats/captioned-file.js';
import { Code } from '../../mesh/boundary.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Mesh } from '../../mesh/mesh.js';
import { isRelease8 } from '../../steering/release.js';
import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import type { Remarks } from '../remarks.js';
import {
  distanceTo,
  encloses,
  lengthOf,
  middlePart,
  outlineRound,
  type Point,
  segmentLengths,
} from './breach-outline.js';
import { nodeIn, openDataFile } from './data-file.js';
import type { BoundaryWeir } from './weirs.js';

export type Trigger =
  | { readonly kind: 'time'; readonly time: number }
  /** The mean level of the wet nodes in the breach. */
  | { readonly kind: 'mean level'; readonly level: number }
  | { readonly kind: 'node level'; readonly level: number; readonly node: number };

export interface Breach {
  readonly name: string;
  readonly trigger: Trigger;
  readonly duration: number;
  readonly axis: readonly Point[];
  /** Across the axis. */
  readonly width: number;
  /** Of a breach that widens: the length of axis over which it starts. */
  readonly firstLength: number | undefined;
  /** The highest bottom round the whole axis, and the level that it falls to. */
  readonly crest: number;
  readonly floor: number;
  /** All that it may come to hold. */
  readonly nodes: readonly number[];
}

const TRIGGERS = { 1: 'at a time', 2: 'by the mean level', 3: 'by the level at a node' };
const GROWTHS = { 1: 'lowering', 2: 'widening' };

/** In 7.0, a breach that starts at time 0 never opens. */
export function opensAt({ settings }: Case, start: number): boolean {
  return start > 0 || (start === 0 && isRelease8(settings));
}

export function loadBreaches(
  model: Case,
  steering: Steering,
  weirs: readonly BoundaryWeir[],
  remarks: Remarks,
): Breach[] {
  if (!steering.settings.BREACH) return [];
  const file = openDataFile(steering, 'BREACHES DATA FILE', 'BREACH');
  const count = file.value('the number of breaches').integer(0);
  // What is prescribed at these is worked out from the bottom as it was.
  const { node, depthCode } = model.boundary;
  const weirPoints = new Set(weirs.flatMap(({ sides }) => sides.flat()));
  const fixedNodes = new Set(node.filter((_, point) => depthCode[point] !== Code.wall || weirPoints.has(point)));
  const breaches: Breach[] = [];
  while (breaches.length < count) {
    const { breach, place } = readBreach(file, model, `breach ${breaches.length + 1}`);
    const { name, trigger, nodes, crest, floor } = breach;
    const fixed = nodes.find((candidate) => fixedNodes.has(candidate) && model.bottom[candidate] > floor);
    if (fixed !== undefined) {
      const cause = `${name} would lower ${describeNode(model.mesh, fixed)}, on a liquid boundary or a weir, which is not supported.`;
      throw new InputError(place, cause, 'Shorten its axis or narrow its polygon.');
    }
    const doubt = (text: string): number => remarks.warnings.push(`${describePlace(place)}: ${name} ${text}`);
    if (trigger.kind === 'time' && !opensAt(model, trigger.time))
      doubt('never opens, as in TELEMAC: its start must be after time 0.');
    if (crest <= floor) doubt(`changes nothing: the bottom there is nowhere above its final level, ${floor} m.`);
    breaches.push(breach);
  }
  remarks.warnings.push(...file.leftOver(`the number of breaches is ${count}`));
  return breaches;
}

function readBreach(
  file: CaptionedFile,
  { mesh, bottom, settings }: Case,
  name: string,
): { breach: Breach; place: Place } {
  const [widthEntry] = file.caption(2).line(` of ${name}`, 'the width of the polygon');
  const width = widthEntry.positive();
  const option = file.value(`the option for the start of ${name}`).choice(TRIGGERS);
  const time = option === 1 ? file.value(`the start time of ${name}`).real() : NaN;
  const duration = file.value(`the duration of ${name}`).atLeast(0);
  const widens = file.value(`the option for the growth of ${name}`).choice(GROWTHS) === 2;
  const floor = file.value(`the final bottom level of ${name}`).real();
  const node = option === 3 ? nodeIn(mesh, file.value(`the control node of ${name}`)) : -1;
  const level = option === 1 ? NaN : file.value(`the control level of ${name}`).real();
  const triggers: Trigger[] = [
    { kind: 'time', time },
    { kind: 'mean level', level },
    { kind: 'node level', level, node },
  ];
  const given = settings['INITIAL WIDTHS OF BREACHES'] ? file.value(`the initial width of ${name}`) : undefined;
  const size = file.value(`the number of points of ${name}`);
  const axis = readAxis(file.caption(), name, size.integer(2));

  const place = widthEntry.row;
  const near = nodesNear(mesh, middlePart(axis, Infinity), width / 2);
  const outline = outlineRound(axis, width);
  const inside = near.filter((candidate) => encloses(outline, mesh.x[candidate], mesh.y[candidate]));
  if (inside.length === 0) {
    throw new InputError(place, `the polygon of ${name} holds no node of the mesh.`, 'Check its axis, or widen it.');
  }
  const crest = inside.reduce((highest, candidate) => Math.max(highest, bottom[candidate]), -Infinity);
  const firstLength = widens ? ((given && givenLength(given, axis)) ?? firstLengthOf(axis, name, size.row)) : undefined;
  const nodes = widens ? near : inside;
  return {
    breach: { name, trigger: triggers[option - 1], duration, axis, width, firstLength, crest, floor, nodes },
    place,
  };
}

function readAxis(file: CaptionedFile, name: string, size: number): Point[] {
  const axis: Point[] = [];
  while (axis.length < size) {
    const [x, y] = file.line(` of point ${axis.length + 1} of ${name}`, 'x', 'y');
    const last = axis.at(-1);
    if (last?.[0] === x.real() && last[1] === y.real()) throw new InputError(x.row, `${name} has this point twice.`);
    axis.push([x.real(), y.real()]);
  }
  return axis;
}

function givenLength(entry: Entry, axis: readonly Point[]): number {
  const whole = lengthOf(axis);
  return entry.check(entry.positive(), (length) => length <= whole, `at most the length of the axis, ${whole} m`);
}

/** The segment that reaches the middle and the next one, or a tenth of the axis if that is more. */
function firstLengthOf(axis: readonly Point[], name: string, place: Place): number {
  const lengths = segmentLengths(axis);
  const whole = lengthOf(axis);
  let reached = 0;
  const middle = lengths.findIndex((length) => (reached += length) >= whole / 2);
  if (middle === 0) {
    const cause = `${name} widens from the middle of its axis, and the first segment reaches that far.`;
    throw new InputError(place, cause, 'Give the axis more points: the breach starts as wide as two segments.');
  }
  return Math.max(lengths[middle] + (lengths[middle + 1] ?? 0), whole / 10);
}

function nodesNear({ nodeCount, x, y, starStart }: Mesh, axis: readonly Point[], distance: number): number[] {
  const reach = distance * (1 + 1e-6);
  const [[west, east], [south, north]] = [0, 1].map((k) => {
    const values = axis.map((point) => point[k]);
    return [Math.min(...values) - reach, Math.max(...values) + reach];
  });
  const nodes: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    if (x[node] < west || x[node] > east || y[node] < south || y[node] > north) continue;
    if (starStart[node] < starStart[node + 1] && distanceTo(axis, x[node], y[node]) <= reach) nodes.push(node);
  }
  return nodes;
}
