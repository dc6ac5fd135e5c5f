// The WEIRS DATA FILE, of either type.
import { InputError } from '../../errors.js';
import type { CaptionedFile, Entry } from '../../formats/captioned-file.js';
import { Code } from '../../mesh/boundary.js';
import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import type { Remarks } from '../remarks.js';
import { nodeIn, openDataFile } from './data-file.js';

/** Type 1: between two stretches of wall, whose points face each other in pairs. */
export interface BoundaryWeir {
  readonly name: string;
  /** The boundary points of each side. */
  readonly sides: readonly [readonly number[], readonly number[]];
  readonly crests: readonly number[];
  readonly coefficients: readonly number[];
  /** Whether the water also runs along it, down the slope of the surface. */
  readonly flowsAlong: boolean;
}

export interface CrestPoint {
  readonly x: number;
  readonly y: number;
  readonly crest: number;
  /** Two nodes on each side. Both give the level, and the first takes the water. */
  readonly sides: readonly [readonly number[], readonly number[]];
}

/** Type 2: a line whose crest slopes from point to point, between any nodes. */
export interface CrestWeir {
  readonly name: string;
  readonly points: readonly CrestPoint[];
}

const TANGENTIAL = { 0: 'none', 1: 'by the law of friction' };
const LAWS_WITH_A_SPEED = [2, 3, 4, 5];

export function loadWeirs(
  model: Case,
  steering: Steering,
  remarks: Remarks,
): { boundaryWeirs: BoundaryWeir[]; crestWeirs: CrestWeir[] } {
  const { settings } = steering;
  const count = settings['NUMBER OF WEIRS'];
  const boundaryWeirs: BoundaryWeir[] = [];
  const crestWeirs: CrestWeir[] = [];
  if (count === 0) return { boundaryWeirs, crestWeirs };
  const file = openDataFile(steering, 'WEIRS DATA FILE', 'NUMBER OF WEIRS');
  const [number, option] = file.caption().line('', 'the number of weirs', 'the option for tangential velocities');
  number.check(number.integer(), (value) => value === count, `${count}, as NUMBER OF WEIRS says`);
  const isOnBoundary = settings['TYPE OF WEIRS'] === 1;
  const flowsAlong = option.choice(TANGENTIAL) === 1;
  if (flowsAlong && isOnBoundary) checkFriction(model, option);
  else if (flowsAlong)
    remarks.notes.push(`The option for tangential velocities in ${file.file} has no effect on type 2.`);

  const freePoints = new Map(Array.from(model.boundary.node, (node, point) => [node, point]));
  for (let k = 1; k <= count; k++) {
    const name = `weir ${k}`;
    const size = file.caption(2).line(` of ${name}`, 'the number of points')[0].integer(2);
    if (!isOnBoundary) {
      crestWeirs.push({ name, points: readCrest(file, model, name, size) });
      continue;
    }
    const [first, second] = [1, 2].map((side) =>
      readSide(model, freePoints, file.list(`side ${side} of ${name}`, size)),
    );
    const crests = file.list(`the crest of ${name}`, size).map((entry) => entry.real());
    const coefficients = file.list(`the discharge coefficient of ${name}`, size).map((entry) => entry.atLeast(0));
    boundaryWeirs.push({ name, sides: [first, second], crests, coefficients, flowsAlong });
  }
  remarks.warnings.push(...file.leftOver(`NUMBER OF WEIRS is ${count}`));
  return { boundaryWeirs, crestWeirs };
}

function checkFriction({ settings }: Case, { row }: Entry): void {
  if (LAWS_WITH_A_SPEED.includes(settings['LAW OF BOTTOM FRICTION']) && !settings['FRICTION DATA']) return;
  throw new InputError(
    row,
    'tangential velocities need LAW OF BOTTOM FRICTION 2, 3, 4 or 5, without FRICTION DATA.',
    'Set the option, the second value on this line, to 0.',
  );
}

/** Takes the side's points out of `freePoints`. */
function readSide({ mesh, boundary }: Case, freePoints: Map<number, number>, entries: readonly Entry[]): number[] {
  const points: number[] = [];
  for (const entry of entries) {
    const node = nodeIn(mesh, entry);
    const refusal = (cause: string, remedy?: string): InputError =>
      new InputError(entry.row, `${entry.name} has node ${node + 1}, which ${cause}.`, remedy);
    const point = freePoints.get(node);
    if (point === undefined && boundary.node.includes(node)) throw refusal('the file has listed before');
    if (point === undefined) {
      throw refusal(
        'is not on the boundary',
        "Give the mesh's numbers of the nodes, not their lines in the boundary conditions file. Inside the mesh, use TYPE OF WEIRS = 2.",
      );
    }
    if ([boundary.depthCode, boundary.uCode, boundary.vCode].some((codes) => codes[point] !== Code.wall))
      throw refusal('is not a wall', 'Give it the codes 2 2 2 in the boundary conditions file.');
    const last = points.at(-1);
    if (last !== undefined && boundary.next[last] !== point && boundary.next[point] !== last)
      throw refusal(`is not next to node ${boundary.node[last] + 1} on the boundary`, 'List every node, in order.');
    freePoints.delete(node);
    points.push(point);
  }
  return points;
}

function readCrest(file: CaptionedFile, { mesh }: Case, name: string, size: number): CrestPoint[] {
  const points: CrestPoint[] = [];
  while (points.length < size) {
    const owner = ` of point ${points.length + 1} of ${name}`;
    const [x, y, crest, ...entries] = file.line(owner, 'x', 'y', 'the crest', 'A1', 'A2', 'B1', 'B2');
    const nodes = entries.map((entry) => nodeIn(mesh, entry));
    points.push({ x: x.real(), y: y.real(), crest: crest.real(), sides: [nodes.slice(0, 2), nodes.slice(2)] });
  }
  return points;
}
