// The page of `telemac2d check --html`.
import type { BoundarySketch, Finding, PoorTriangle, Sketch, SourceSketch, StructureSketch } from '../check/sketch.js';
import { STEPS } from './map/codec.js';
import { chooseLayer, type Layer, widenRange } from './map/layers.js';
import type { Mark } from './map/marks.js';
import type { Point } from './map/plan.js';
import type { Entry, Report, Section } from './map/report.js';
import { Blocks, pagePieces } from './page.js';
import { describeMesh } from './survey.js';

type PlaceOf = (node: number) => Point;

/** Dark enough for white text. Boundaries of one type share a colour, so that a swap shows at a glance. */
const COLOURS = {
  discharge: '#007a52',
  level: '#0b63c5',
  otherBoundary: '#7a3fb5',
  source: '#00808f',
  weir: '#8a4b14',
  culvert: '#b0307f',
  breach: '#6b6b00',
  error: '#c62828',
  warning: '#b45d00',
  note: '#5c6875',
} as const;

export function sketchPage(sketch: Sketch): string[] {
  const { mesh, bottom, subdomains, findings } = sketch;
  const [east, north] = sketch.origin ?? [0, 0];
  const shift = ([x, y]: Point): Point => [x + east, y + north];
  const placeOf: PlaceOf = (node) => shift([mesh.x[node], mesh.y[node]]);

  const fields: [Omit<Layer, 'formula' | 'coversLand'>, Float64Array][] = [];
  if (bottom) fields.push([{ name: 'BOTTOM', unit: 'm', colours: 'grey' }, bottom]);
  const parts = Float64Array.from(subdomains.ofNode, (part) => part + 1);
  if (subdomains.count > 0) fields.push([{ name: 'SUBDOMAIN', unit: '', colours: 'parts' }, parts]);
  const layers = fields.map(([layer, values], formula) => ({
    ...layer,
    formula,
    coversLand: true,
    range: widenRange(values, () => true),
  }));

  const section = (heading: string, entries: Entry[], shown = true): Section[] =>
    entries.length > 0 ? [{ heading, entries, shown }] : [];
  const told = (wanted: boolean): Entry[] =>
    findings.filter(({ severity }) => (severity !== 'note') === wanted).map((finding) => findingEntry(finding, shift));
  const blocks = new Blocks();
  const report: Report = {
    title: sketch.title,
    subtitle: [describeMesh(mesh.nodeCount, mesh.triangleCount), tally(findings)].join(' · '),
    notices: [],
    mesh: blocks.addMesh({ x: mesh.x.map((x) => x + east), y: mesh.y.map((y) => y + north), corners: mesh.corners }),
    frames: [{ time: 0, blocks: fields.map(([, values]) => blocks.add(values, STEPS.values)) }],
    firstFrame: 0,
    contents: { layers },
    choices: { ...chooseLayer({ layers }, layers.length > 0 ? 0 : -1), arrows: false, edges: true },
    sections: [
      ...section(
        'Open boundaries',
        sketch.boundaries.map((boundary) => boundaryEntry(boundary, placeOf)),
      ),
      ...section('Problems', told(true)),
      ...section(
        'Sources',
        sketch.sources.map((source) => sourceEntry(source, placeOf)),
      ),
      ...section(
        'Structures',
        sketch.structures.map((structure) => structureEntry(structure, shift)),
      ),
      ...section(
        'Worst triangles',
        sketch.worstTriangles.map((poor) => triangleEntry(poor, mesh.corners, placeOf)),
        false,
      ),
      ...section('Notes', told(false)),
    ],
    partMarks: subdomainMarks(subdomains, placeOf),
  };
  return pagePieces(report, blocks);
}

function tally(findings: readonly Finding[]): string {
  const counts = ['error', 'warning'].map((kind) => {
    const count = findings.filter(({ severity }) => severity === kind).length;
    return `${count || 'no'} ${kind}${count === 1 ? '' : 's'}`;
  });
  return counts.join(', ');
}

function entry(title: string, details: readonly string[], mark: Mark): Entry {
  return { title, details, colour: mark.colour, mark };
}

function boundaryEntry({ number, nodes, type, conditions }: BoundarySketch, placeOf: PlaceOf): Entry {
  const line = nodes.map(placeOf);
  const [before, after] = [line[Math.max((line.length >> 1) - 1, 0)], line[line.length >> 1]];
  // The water is on the left, so the label goes to the right.
  const bearing = Math.atan2(after[1] - before[1], after[0] - before[0]) - Math.PI / 2;
  const title = `${number}: ${type}`;
  const details = conditions.map(([quantity, source]) => `${quantity}: ${source}`);
  return entry(title, [...details, `${nodes.length} nodes, from ${nodes[0] + 1} to ${nodes[nodes.length - 1] + 1}`], {
    colour: type === 'discharge' || type === 'level' ? COLOURS[type] : COLOURS.otherBoundary,
    ...(line.length > 1 ? { lines: [line] } : { dots: line }),
    label: { text: title, at: middleOf([before, after]), bearing },
  });
}

function sourceEntry({ name, nodes }: SourceSketch, placeOf: PlaceOf): Entry {
  const dots = nodes.map(placeOf);
  const where = nodes.length === 1 ? `at node ${nodes[0] + 1}` : `over ${nodes.length} nodes`;
  return entry(name, [where], { colour: COLOURS.source, dots, label: labelAmid(name, dots) });
}

function structureEntry({ kind, name, lines }: StructureSketch, shift: (point: Point) => Point): Entry {
  const shifted = lines.map((line) => line.map(shift));
  const dots = kind === 'culvert' ? shifted.flat() : [];
  return entry(name, [], { colour: COLOURS[kind], lines: shifted, dots, label: labelAmid(name, shifted.flat()) });
}

function triangleEntry(
  { triangle, smallestAngle, largestAngle }: PoorTriangle,
  corners: Int32Array,
  placeOf: PlaceOf,
): Entry {
  const points = Array.from(corners.subarray(3 * triangle, 3 * triangle + 3), placeOf);
  const title = `triangle ${triangle + 1}`;
  return entry(title, [`angles from ${smallestAngle.toFixed(1)}° to ${largestAngle.toFixed(1)}°`], {
    colour: COLOURS.warning,
    lines: [[...points, points[0]]],
    label: { text: title, at: middleOf(points) },
  });
}

function findingEntry({ severity, text, at }: Finding, shift: (point: Point) => Point): Entry {
  const colour = COLOURS[severity];
  const mark = at && { colour, dots: [shift(at)], label: { text: severity, at: shift(at) } };
  return { title: severity, details: text.split('\n'), colour, mark };
}

function subdomainMarks({ count, ofNode }: Sketch['subdomains'], placeOf: PlaceOf): Mark[] {
  const places = Array.from({ length: count }, (): Point[] => []);
  ofNode.forEach((part, node) => places[part]?.push(placeOf(node)));
  return places.map((points, part) => ({ colour: COLOURS.note, label: labelAmid(String(part + 1), points) }));
}

function middleOf(points: readonly Point[]): Point {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

/** At the point nearest to the middle, as the middle of a bend lies outside it. */
function labelAmid(text: string, points: readonly Point[]): Mark['label'] {
  if (points.length === 0) return undefined;
  const [x, y] = middleOf(points);
  const distance = (point: Point): number => Math.hypot(point[0] - x, point[1] - y);
  return { text, at: points.reduce((best, point) => (distance(point) < distance(best) ? point : best)) };
}
