// The BOUNDARY CONDITIONS FILE, which lists either the boundary points or the groups of segments of a MED geometry.
import { InputError } from '../errors.js';
import { type BoundaryConditions, conditionsIn } from '../formats/boundary-conditions.js';
import { type BoundaryGroup, holdsGroups, parseBoundaryGroups } from '../formats/boundary-groups.js';
import { isHdf5 } from '../formats/med/hdf5.js';
import { openMed, readSegmentFamilies } from '../formats/med/read.js';
import { type TextRow, textRows } from '../formats/text-rows.js';
import { Code } from '../mesh/boundary.js';
import { buildMesh, describeNode } from '../mesh/build-mesh.js';
import { contourNodes } from '../mesh/contours.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Steering } from '../steering/steering.js';
import { readText } from '../steering/text.js';
import { inputFile } from './files.js';

export function readBoundaryConditions(steering: Steering, mesh?: Mesh): BoundaryConditions {
  return conditionsIn(boundaryRows(steering, mesh), inputFile(steering, 'BOUNDARY CONDITIONS FILE'));
}

/** The 13 columns of each boundary point. A point of a group has the group's line. `mesh` saves reading it again. */
export function boundaryRows(steering: Steering, mesh?: Mesh): TextRow[] {
  const file = inputFile(steering, 'BOUNDARY CONDITIONS FILE');
  const rows = textRows(readText(file), file);
  if (!holdsGroups(rows)) return rows;
  const geometry = inputFile(steering, 'GEOMETRY FILE');
  if (!isHdf5(geometry)) {
    const remedy = 'With a Selafin geometry, give a line of 13 values for each boundary point.';
    throw new InputError(rows[0], `this file lists groups, and ${geometry} is not a MED file.`, remedy);
  }
  return pointRows(mesh ?? buildMesh(openMed(geometry)), parseBoundaryGroups(rows), file, geometry);
}

function pointRows(mesh: Mesh, groups: readonly BoundaryGroup[], file: string, geometry: string): TextRow[] {
  const contours = contourNodes(mesh, geometry);
  const nextNode = new Map(contours.flatMap((nodes) => nodes.map((node, k) => [node, nodes[(k + 1) % nodes.length]])));
  const groupFrom = groupsOfSegments(nextNode, groups, geometry);
  const groupAfter = (node: number): BoundaryGroup => {
    const group = groupFrom.get(node);
    if (group) return group;
    throw new InputError(
      { file },
      `the boundary segment that starts at ${describeNode(mesh, node)} is in none of these groups.`,
      `Put every segment of the boundary of ${geometry} in a group, the walls too, and list them all.`,
    );
  };
  let point = 0;
  return contours.flatMap((nodes) =>
    nodes.map((node, k) => {
      const { row, codes } = prevailing(groupAfter(nodes[(k || nodes.length) - 1]), groupAfter(node));
      const [depth, u, v, tracer] = codes;
      return { ...row, text: [depth, u, v, 0, 0, 0, 0, tracer, 0, 0, 0, node + 1, ++point].join(' ') };
    }),
  );
}

/** As in TELEMAC, a point between two groups is liquid if either is, and then takes the lesser code for the depth. */
function prevailing(before: BoundaryGroup, after: BoundaryGroup): BoundaryGroup {
  if (after.codes[0] === Code.wall) return before;
  return before.codes[0] !== Code.wall && before.codes[0] < after.codes[0] ? before : after;
}

/** The group of the boundary segment that starts at each node. A segment in several takes the first of the file. */
function groupsOfSegments(
  nextNode: ReadonlyMap<number, number>,
  groups: readonly BoundaryGroup[],
  geometry: string,
): Map<number, BoundaryGroup> {
  const families = readSegmentFamilies(geometry);
  const names = [...new Set(families.flatMap((family) => family.groups))];
  const groupFrom = new Map<number, BoundaryGroup>();
  for (const group of groups.toReversed()) {
    const name = names.includes(group.name)
      ? group.name
      : names.find((n) => n.toUpperCase() === group.name.toUpperCase());
    if (name === undefined) {
      const remedy = names.length > 0 ? `Its groups are ${names.join(', ')}.` : 'It has none: make groups of edges.';
      throw new InputError(group.row, `${geometry} has no group of segments named ${group.name}.`, remedy);
    }
    for (const { ends } of families.filter((family) => family.groups.includes(name))) {
      for (let k = 0; k < ends.length; k += 2) {
        const [a, b] = [ends[k], ends[k + 1]];
        if (nextNode.get(a) !== b && nextNode.get(b) !== a) {
          throw new InputError(
            group.row,
            `the segment of ${name} from node ${a + 1} to node ${b + 1} is not on the boundary.`,
          );
        }
        groupFrom.set(nextNode.get(a) === b ? a : b, group);
      }
    }
  }
  return groupFrom;
}
