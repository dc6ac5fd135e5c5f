// The page of --html.
import { basename } from 'node:path';
import { UserError } from '../../errors.js';
import type { Case } from '../../model/case.js';
import { KEYWORD_ENTRIES } from '../../steering/names.js';
import { pathFrom } from '../../steering/paths.js';
import { refuseOverwriting, writePieces } from '../results-file.js';
import { sketchPage } from '../view/sketch-page.js';
import { nodesOf } from './boundaries.js';
import type { Checked } from './check.js';
import { THIN } from './mesh-quality.js';
import type { Sketch, StructureSketch } from './sketch.js';
import { positionOf } from './words.js';

export function drawModel(checked: Checked, page: string, partition?: string): void {
  const { steering } = checked.reading;
  const sketch = makeSketch(checked);
  if (!sketch || !steering) throw new UserError(`${page} is not written: there is no mesh to draw.`);
  const named = KEYWORD_ENTRIES.filter(([, { file }]) => file).map(([name]) => String(steering.settings[name]));
  const files = named.filter(Boolean).map((name) => pathFrom(steering.file, name));
  refuseOverwriting(page, [steering.file, ...files, ...(partition ? [partition] : [])]);
  writePieces(page, sketchPage(sketch));
}

/** Undefined if the mesh could not be read. */
export function makeSketch({ report, reading: { geometry, mesh, model }, subdomains }: Checked): Sketch | undefined {
  if (!mesh) return undefined;
  return {
    title: report.title || basename(report.file),
    mesh,
    origin: model?.geometry.origin ?? geometry?.origin,
    bottom: model?.bottom,
    boundaries: (report.boundaries ?? []).map(({ number, type, values }) => ({
      number,
      type,
      nodes: model ? nodesOf(model, model.liquidBoundaries[number - 1]) : [],
      conditions: values.map(({ quantity, source }) => [quantity, source]),
    })),
    sources: (model?.pointSources ?? []).map(({ name, nodes }) => ({ name, nodes })),
    structures: model ? structuresOf(model) : [],
    subdomains: subdomains(mesh),
    worstTriangles: (report.mesh?.worstTriangles ?? [])
      .filter(({ smallestAngle }) => smallestAngle < THIN)
      .map(({ triangle, smallestAngle, largestAngle }) => ({ triangle: triangle - 1, smallestAngle, largestAngle })),
    findings: report.findings,
  };
}

function structuresOf(model: Case): StructureSketch[] {
  const { mesh, boundary, boundaryWeirs = [], crestWeirs = [], breaches = [] } = model;
  const conduits = [...(model.culverts ?? []), ...(model.tubes ?? []), ...(model.barrels ?? [])];
  return [
    ...boundaryWeirs.map(({ name, sides }): StructureSketch => {
      const lines = sides.map((points) => points.map((point) => positionOf(mesh, boundary.node[point])));
      return { kind: 'weir', name, lines };
    }),
    ...crestWeirs.map(({ name, points }): StructureSketch => ({
      kind: 'weir',
      name,
      lines: [points.map(({ x, y }) => [x, y])],
    })),
    ...conduits.map(({ name, mouths }): StructureSketch => ({
      kind: 'culvert',
      name,
      lines: [mouths.map(({ node }) => positionOf(mesh, node))],
    })),
    ...breaches.map(({ name, axis }): StructureSketch => ({ kind: 'breach', name, lines: [axis] })),
  ];
}
