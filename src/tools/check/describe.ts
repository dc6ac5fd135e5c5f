// A check's report as text. The findings come last, where they stay on the screen.
import { seconds } from '../../model/schedule.js';
import { oneLine, table } from '../../output/text.js';
import type { BoundaryReport } from './boundaries.js';
import type { Report } from './check.js';
import type { Peak } from './courant.js';
import { type MeshQuality, THIN } from './mesh-quality.js';
import type { Severity } from './sketch.js';
import { bytes, counted, describeSpot, rounded } from './words.js';

export function describeReport(report: Report): string[] {
  const { file, title, release, mesh, boundaries } = report;
  const findings = (severity: Severity): string[] =>
    report.findings
      .filter((finding) => finding.severity === severity)
      .flatMap(({ text }) => text.split('\n').map((line, k) => `${k === 0 ? '-' : ' '} ${line}`));
  const sections: [heading: string, lines: string[] | undefined][] = [
    [title ? `${file}: ${title}` : file, release && [release.reason]],
    ['Mesh', mesh && describeMesh(mesh)],
    ['Liquid boundaries', boundaries && describeBoundaries(boundaries)],
    ['Run', describeRun(report)],
    ['Notes', findings('note')],
    ['Warnings', findings('warning')],
    ['Errors', findings('error')],
  ];
  const lines = sections.flatMap(([heading, body = []]) =>
    body.length === 0 ? [] : [heading, ...body.map((line) => `  ${line}`), ''],
  );
  const verdict = report.errors > 0 ? 'A run would be refused.' : 'The model can be run.';
  return [...lines, `${counted(report.errors, 'error')}, ${counted(report.warnings, 'warning')}. ${verdict}`].map(
    oneLine,
  );
}

function describeMesh(mesh: MeshQuality): string[] {
  const { nodes, triangles, area, shortestEdge, longestEdge, thinTriangles, worstTriangles } = mesh;
  const extent = area < 1e6 ? `${rounded(area)} m2` : `${rounded(area / 1e6)} km2`;
  const size =
    `${counted(nodes, 'node')} and ${counted(triangles, 'triangle')} cover ${extent}. ` +
    `Edges are ${rounded(shortestEdge)} to ${rounded(longestEdge)} m long.`;
  if (thinTriangles === 0) {
    const { smallestAngle, triangle } = worstTriangles[0];
    return [size, `The smallest angle is ${rounded(smallestAngle)} degrees, in triangle ${triangle}.`];
  }
  const rows = worstTriangles
    .slice(0, thinTriangles)
    .map(({ triangle, smallestAngle, largestAngle, x, y }) =>
      [triangle, smallestAngle.toFixed(2), largestAngle.toFixed(2), rounded(x, 8), rounded(y, 8)].map(String),
    );
  return [
    size,
    `An angle is below ${THIN} degrees in ${counted(thinTriangles, 'triangle')}${thinTriangles > rows.length ? '. The worst are:' : ':'}`,
    ...table([['Triangle', 'Smallest angle', 'Largest angle', 'x', 'y'], ...rows], 0),
  ];
}

function describeBoundaries(boundaries: readonly BoundaryReport[]): string[] {
  if (boundaries.length === 0) return ['There is none: the whole boundary is a wall.'];
  return boundaries.flatMap(({ number, type, points, length, lowestBottom, from, to, values }) => [
    `${number}: ${type}, ${counted(points, 'point')} over ${rounded(length)} m, lowest bottom ${Number(lowestBottom.toFixed(3))} m`,
    `   from ${describeSpot(from)} to ${describeSpot(to)}`,
    ...values.map(({ quantity, source }) => `   ${quantity} from ${source}`),
  ]);
}

function describeRun({ method, time, courant, results, memory, workers }: Report): string[] | undefined {
  if (!time || !results || !memory) return undefined;
  const about = results.isExact ? '' : 'about ';
  const step =
    courant &&
    (courant.isVariable
      ? ` that vary, from about ${seconds(rounded(courant.timeStep))}`
      : ` of ${seconds(courant.timeStep)}`);
  const peak = (name: string, at?: Peak): string[][] =>
    at ? [[`Courant, ${name}`, `${rounded(at.value)} at the start, at ${describeSpot(at)}`]] : [];
  return table([
    [
      `Finite ${method}`,
      `${seconds(rounded(time.start, 10))} to ${seconds(rounded(time.end, 10))}, in ${about}${counted(results.steps, 'step')}${step ?? ''}`,
    ],
    ...peak('flow', courant?.flow),
    ...peak('waves', courant?.waves),
    ...peak('cells', courant?.cells),
    [
      'Results',
      `${about}${bytes(results.bytes)}: ${counted(results.frames, 'frame')} of ${counted(results.variables, 'variable')}`,
    ],
    ['Memory', `about ${bytes(rounded(memory.bytes, 2))} with ${counted(workers, 'worker')}`],
  ]);
}
