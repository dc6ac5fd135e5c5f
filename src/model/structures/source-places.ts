// Where the sources are: by coordinates, by node numbers, or over regions.
import { InputError } from '../../errors.js';
import { parseSourceRegions } from '../../formats/source-regions.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Mesh } from '../../mesh/mesh.js';
import { triangleArea } from '../../mesh/sphere.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { Case } from '../case.js';
import { inputFile } from '../files.js';
import type { Remarks } from '../remarks.js';
import { encloses } from './breach-outline.js';

export interface SourcePlace {
  readonly nodes: readonly number[];
  /** Of the discharge, for each node. */
  readonly shares: readonly number[];
  /** For the listing, such as "put on node 4". */
  readonly description: string;
}

export const DISCHARGES = 'WATER DISCHARGE OF SOURCES';
const [ABSCISSAE, ORDINATES] = ['ABSCISSAE OF SOURCES', 'ORDINATES OF SOURCES'] as const;
const [NUMBERS, REGIONS] = ['GLOBAL NUMBERS OF SOURCE NODES', 'SOURCE REGIONS DATA FILE'] as const;
/** How far a point may lie outside a triangle, as twice the area that it spans with the side, in m2. */
const AREA_TOLERANCE = 1e-6;

type List =
  | typeof DISCHARGES
  | typeof ABSCISSAE
  | typeof ORDINATES
  | typeof NUMBERS
  | `VELOCITIES OF THE SOURCES ALONG ${'X' | 'Y'}`;

export function countError(steering: Steering, keyword: List, other: List): InputError {
  const { settings } = steering;
  return new InputError(
    steering.placeOf(steering.isGiven(keyword) ? keyword : other),
    `${keyword} and ${other} have ${settings[keyword].length} and ${settings[other].length} values.`,
    'Give each a value for every source, even one whose discharge is in the SOURCES FILE.',
  );
}

/** One for each discharge. */
export function placeSources(model: Case, steering: Steering, remarks: Remarks): SourcePlace[] {
  const { settings } = steering;
  const [way, other] = ([NUMBERS, REGIONS, ABSCISSAE] as const).filter((keyword) => settings[keyword].length > 0);
  if (way === NUMBERS && other === ABSCISSAE) {
    remarks.notes.push(`${ABSCISSAE} and ${ORDINATES} have no effect with ${NUMBERS}.`);
  } else if (other) {
    throw new InputError(steering.placeOf(other), `${way} and ${other} both say where the sources are.`, 'Keep one.');
  }
  if (way === REGIONS) return overRegions(model, steering, remarks);
  for (const keyword of way === NUMBERS ? [NUMBERS] : [ABSCISSAE, ORDINATES])
    if (settings[keyword].length !== settings[DISCHARGES].length) throw countError(steering, keyword, DISCHARGES);
  return way === NUMBERS ? byNumbers(model.mesh, steering) : byCoordinates(model.mesh, steering);
}

function byNumbers(mesh: Mesh, steering: Steering): SourcePlace[] {
  return steering.settings[NUMBERS].map((number, k) => {
    const node = number - 1;
    if (mesh.starStart[node] < mesh.starStart[node + 1])
      return { nodes: [node], shares: [1], description: `put on ${describeNode(mesh, node)}` };
    throw new InputError(
      steering.placeOf(NUMBERS),
      `source ${k + 1} is on node ${number}, which no triangle of the mesh has.`,
      `Its nodes are numbered 1 to ${mesh.nodeCount}.`,
    );
  });
}

function byCoordinates(mesh: Mesh, steering: Steering): SourcePlace[] {
  return steering.settings[ABSCISSAE].map((x, k) => {
    const y = steering.settings[ORDINATES][k];
    const node = nearestCorner(mesh, x, y);
    if (node < 0) {
      const cause = `source ${k + 1}, at (${x}, ${y}), is outside the mesh.`;
      throw new InputError(steering.placeOf(ABSCISSAE), cause, `Check ${ORDINATES} too.`);
    }
    const distance = Number(Math.hypot(mesh.x[node] - x, mesh.y[node] - y).toPrecision(3));
    const description = `put on ${describeNode(mesh, node)}, ${distance} m from where it was given`;
    return { nodes: [node], shares: [1], description };
  });
}

/** The water rises alike at all the nodes in a polygon. */
function overRegions({ mesh, method }: Case, steering: Steering, { warnings }: Remarks): SourcePlace[] {
  const { settings } = steering;
  const file = inputFile(steering, REGIONS);
  const regions = parseSourceRegions(readText(file), file);
  const count = settings[DISCHARGES].length;
  if (count === 0 || regions.length < count) {
    throw new InputError(
      steering.placeOf(REGIONS),
      `the ${REGIONS} has ${regions.length} regions, and ${DISCHARGES} has ${count} values.`,
      'Give a region and a discharge for every source. Velocities alone do not give a discharge.',
    );
  }
  if (regions.length > count)
    warnings.push(`${file}: the regions after number ${count} have no discharge, and no effect.`);
  if (method === 'volumes' || settings['TYPE OF SOURCES'] === 2) {
    warnings.push(
      'The nodes of a source region share its discharge. With TYPE OF SOURCES = 2, TELEMAC gives all of it to each of them.',
    );
  }
  return regions.slice(0, count).map(({ place, corners }, k) => {
    const nodes = [...mesh.x.keys()].filter(
      (node) => mesh.starStart[node] < mesh.starStart[node + 1] && encloses(corners, mesh.x[node], mesh.y[node]),
    );
    if (nodes.length === 0)
      throw new InputError(place, `region ${k + 1} holds no node of the mesh.`, 'Check its corners, or widen it.');
    const areas = nodes.map((node) =>
      mesh.star
        .subarray(mesh.starStart[node], mesh.starStart[node + 1])
        .reduce((sum, corner) => sum + triangleArea(mesh, Math.floor(corner / 3)) / 3, 0),
    );
    const whole = areas.reduce((a, b) => a + b);
    const description = `spread over ${nodes.length} nodes, which stand for ${Number(whole.toPrecision(6))} m2`;
    return { nodes, shares: areas.map((area) => area / whole), description };
  });
}

/** Of the triangles that hold a point, or -1. The nearest node of all might lie across a wall. */
function nearestCorner({ x, y, corners }: Mesh, atX: number, atY: number): number {
  const isLeftOf = (a: number, b: number): boolean =>
    (x[a] - atX) * (y[b] - atY) - (x[b] - atX) * (y[a] - atY) > -AREA_TOLERANCE;
  let [nearest, least] = [-1, Infinity];
  for (let corner = 0; corner < corners.length; corner += 3) {
    const a = corners[corner];
    const b = corners[corner + 1];
    const c = corners[corner + 2];
    if (!isLeftOf(a, b) || !isLeftOf(b, c) || !isLeftOf(c, a)) continue;
    for (const node of [a, b, c]) {
      const squared = (x[node] - atX) ** 2 + (y[node] - atY) ** 2;
      if (squared < least) [nearest, least] = [node, squared];
    }
  }
  return nearest;
}
