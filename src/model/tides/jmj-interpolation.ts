import { InputError } from '../../errors.js';
import { formatJmjConstants } from '../../formats/harmonic-constants.js';
import { JMJ_VALUE_COUNT, parseJmjDatabase } from '../../formats/jmj-database.js';
import { openMeshFile } from '../../formats/mesh-file.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { DEGREE, EARTH_RADIUS, mercatorY } from '../../mesh/sphere.js';
import { readText } from '../../steering/text.js';
import { neededFile } from '../needed-file.js';
import { pointError, tidalPoints, type TideContext } from './context.js';
import { createLocator, describePosition } from './geography.js';
import { pointNumbers } from './harmonic-file.js';

/** The JMJ mesh is in Mercator's projection, with y = 0 at this latitude and x = 0 at Greenwich. */
const ORIGIN_LATITUDE = 48 * DEGREE;
/** Its coast is coarse, so a point may lie outside it by this many heights of the nearest triangle. */
const FARTHEST_OUTSIDE = 3;

/** The text of a harmonic constants file for every point that can take the tide. */
export function interpolateJmj(context: TideContext, polar: boolean): string {
  const model = openMeshFile(neededFile(context.steering, 'TIDAL DATA BASE', 'TIDAL MODEL FILE'));
  const file = neededFile(context.steering, 'TIDAL DATA BASE', 'ASCII DATABASE FOR TIDE');
  const locate = createLocator(context.steering, context.geometry);
  if (model.times.length === 0 || model.variables.length === 0) {
    throw new InputError({ file: model.file }, 'the tidal model has no bottom.');
  }
  const bottom = model.read(0, 0);
  const values = parseJmjDatabase(readText(file), file, model.x.length);
  const numbers = pointNumbers(context);

  const outside: number[] = [];
  let farthest = 0;
  const points = Array.from(tidalPoints(context), (point) => {
    const position = locate(context.boundary.node[point]);
    const [x, y] = [EARTH_RADIUS * position[0] * DEGREE, mercatorY(position[1] * DEGREE, ORIGIN_LATITUDE)];
    const { nodes, weights } = nearestTriangle(model, x, y);
    if (!(Math.min(...weights) >= -FARTHEST_OUTSIDE)) {
      throw pointError(
        context,
        point,
        `takes the tide, and lies on land or outside the mesh of ${model.file}, at ${describePosition(position)}`,
        'Check GEOGRAPHIC SYSTEM and its zone, or end the open boundary further from the coast.',
      );
    }
    if (Math.min(...weights) < 0) outside.push(point);
    farthest = Math.max(farthest, -Math.min(...weights));
    const blend = (valueAt: (node: number) => number): number =>
      nodes.reduce((sum, node, k) => sum + weights[k] * valueAt(node), 0);
    return {
      number: numbers[point],
      bottom: blend((node) => bottom[node]),
      coefficients: Array.from({ length: JMJ_VALUE_COUNT }, (_, k) =>
        blend((node) => values[JMJ_VALUE_COUNT * node + k]),
      ),
    };
  });
  if (outside.length > 0) {
    context.remarks.warnings.push(
      `The tide is extrapolated at ${outside.length} points outside the mesh of ${model.file}, by up to ${farthest.toFixed(1)} triangles. ` +
        `The first is on line ${context.boundary.line[outside[0]]} of the boundary conditions file.`,
    );
  }
  return formatJmjConstants(points, polar);
}

/** The triangle in which the least barycentric coordinate of a point is greatest. */
function nearestTriangle({ x, y, corners }: Selafin, atX: number, atY: number): { nodes: number[]; weights: number[] } {
  const opposite = (a: number, b: number): number => (x[a] - atX) * (y[b] - atY) - (y[a] - atY) * (x[b] - atX);
  let best = { nodes: [0], weights: [-Infinity] };
  for (let corner = 0, least = -Infinity; corner < corners.length && least < 0; corner += 3) {
    const a = corners[corner];
    const b = corners[corner + 1];
    const c = corners[corner + 2];
    const areas = [opposite(b, c), opposite(c, a), opposite(a, b)];
    const whole = areas[0] + areas[1] + areas[2];
    const inside = Math.min(areas[0] / whole, areas[1] / whole, areas[2] / whole);
    if (!(inside > least)) continue;
    least = inside;
    best = { nodes: [a, b, c], weights: areas.map((area) => area / whole) };
  }
  return best;
}
