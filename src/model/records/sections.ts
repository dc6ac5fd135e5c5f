import { describePlace, InputError, type Place } from '../../errors.js';
import { parseSections, type SectionEnd, type SectionRequest } from '../../formats/sections.js';
import { describeNode } from '../../mesh/build-mesh.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { Case } from '../case.js';
import { inputFile, outputFile } from '../files.js';
import type { Remarks } from '../remarks.js';
import { nodeNumbered } from './points.js';
import { edgePieces, type Piece, trianglePieces, walk } from './section-path.js';

const LINEAR_TRIANGLE = 11;

export interface ControlSection {
  /** Only those of a file have one. */
  readonly name?: string;
  readonly start: number;
  readonly end: number;
  readonly pieces: readonly Piece[];
}

export function loadSections(model: Case, steering: Steering, remarks: Remarks): ControlSection[] | undefined {
  const { mesh, boundary, settings } = model;
  const requests = settings['SECTIONS INPUT FILE'] ? fromFile(steering, remarks) : fromKeyword(steering);
  if (requests.length === 0) return undefined;
  const compatible = settings['COMPATIBLE COMPUTATION OF FLUXES'];
  if (compatible) checkCompatible(model, steering);
  const openNodes = new Set(boundary.node.filter((_, point) => boundary.liquid[point] >= 0));

  return requests.map(({ name, place, ends }, k) => {
    const subject = `control section ${k + 1}${name ? ` (${name})` : ''}`;
    const [start, end] = ends.map((point) =>
      typeof point === 'number' ? nodeNumbered(mesh, point, place, subject) : nearestNode(mesh, point),
    );
    if (start === end) {
      throw new InputError(
        place,
        `both ends of ${subject} are at ${describeNode(mesh, start)}.`,
        'Give two ends that lie apart, in the numbers or the coordinates of the geometry file.',
      );
    }
    const path = walk(mesh, start, end);
    const reached = path[path.length - 1];
    if (reached !== end) {
      throw new InputError(
        place,
        `${subject} cannot go on from ${describeNode(mesh, reached)} to ${describeNode(mesh, end)}: no edge leads nearer.`,
        'A section must stay within the mesh. Move its ends, or split it in two where it meets an island or a bank.',
      );
    }
    remarkOnEnds(mesh, ends, [start, end], place, subject, remarks);
    return { name, start, end, pieces: compatible ? trianglePieces(mesh, path, openNodes) : edgePieces(mesh, path) };
  });
}

export function sectionsOutputFile({ settings, resultsFile }: Case, steering: Steering): string | undefined {
  const keyword = 'SECTIONS OUTPUT FILE';
  if (!settings[keyword]) return undefined;
  const file = outputFile(steering, keyword);
  if (file !== resultsFile) return file;
  throw new InputError(steering.placeOf(keyword), `the ${keyword} is also the RESULTS FILE.`, 'Give it another name.');
}

function fromFile(steering: Steering, { warnings }: Remarks): SectionRequest[] {
  if (steering.settings['CONTROL SECTIONS'].length > 0) {
    const place = describePlace(steering.placeOf('CONTROL SECTIONS'));
    warnings.push(`${place}: CONTROL SECTIONS has no effect, as the SECTIONS INPUT FILE replaces it.`);
  }
  const file = inputFile(steering, 'SECTIONS INPUT FILE');
  return parseSections(readText(file), file, (text) => warnings.push(text));
}

function fromKeyword(steering: Steering): SectionRequest[] {
  const numbers = steering.settings['CONTROL SECTIONS'];
  const place = steering.placeOf('CONTROL SECTIONS');
  if (numbers.length % 2 === 1) {
    throw new InputError(place, `CONTROL SECTIONS has ${numbers.length} nodes.`, 'Give two for each section.');
  }
  return Array.from({ length: numbers.length / 2 }, (_, k) => ({ place, ends: [numbers[2 * k], numbers[2 * k + 1]] }));
}

/** It is the weak form of linear finite elements that the discharges are compatible with. */
function checkCompatible({ method, settings }: Case, steering: Steering): void {
  const isLinear = settings['DISCRETIZATIONS IN SPACE'].slice(0, 2).every((element) => element === LINEAR_TRIANGLE);
  if (method === 'elements' && isLinear) return;
  const obstacle = method === 'volumes' ? 'finite volumes' : 'DISCRETIZATIONS IN SPACE other than 11';
  throw new InputError(
    steering.placeOf('COMPATIBLE COMPUTATION OF FLUXES'),
    `COMPATIBLE COMPUTATION OF FLUXES is not supported with ${obstacle}.`,
    'Remove it: the discharges are then integrated along the edges of each section.',
  );
}

function nearestNode({ x, y, nodeCount, starStart }: Mesh, point: { x: number; y: number }): number {
  let [nearest, least] = [0, Infinity];
  for (let node = 0; node < nodeCount; node++) {
    const distance = (x[node] - point.x) ** 2 + (y[node] - point.y) ** 2;
    if (distance < least && starStart[node + 1] > starStart[node]) [nearest, least] = [node, distance];
  }
  return nearest;
}

/** An end is often drawn on the bank, beyond the mesh. One that moves by more than the section's length is suspect. */
function remarkOnEnds(
  mesh: Mesh,
  ends: readonly SectionEnd[],
  [start, end]: readonly number[],
  place: Place,
  subject: string,
  { notes, warnings }: Remarks,
): void {
  const [from, to] = ends;
  if (typeof from === 'number' || typeof to === 'number') return;
  const gap = (point: typeof from, node: number): number => Math.hypot(mesh.x[node] - point.x, mesh.y[node] - point.y);
  const moved = Math.max(gap(from, start), gap(to, end));
  const length = gap({ x: mesh.x[start], y: mesh.y[start] }, end);
  (moved > length ? warnings : notes).push(
    `${describePlace(place)}: ${subject} runs from ${describeNode(mesh, start)} to ${describeNode(mesh, end)}, ` +
      `up to ${Number(moved.toPrecision(3))} m from the ends given.`,
  );
}
