// The Courant numbers of the first step, by the definitions that the run uses.
import { nextCorner } from '../../mesh/mesh.js';
import { sideVector, type Surface, triangleArea } from '../../mesh/sphere.js';
import type { Case } from '../../model/case.js';
import { LEAST_INFLOW_DEPTH, type PointValues } from '../../physics/open-boundaries.js';
import { isKinetic } from '../../steering/conditions.js';
import { isRelease8 } from '../../steering/release.js';
import type { Findings } from './findings.js';
import { describeSpot, rounded, type Spot, spotOf } from './words.js';

/** No scheme of the finite elements follows water that crosses so many nodes in a step. */
const WILD_COURANT = 10;

export interface Peak extends Spot {
  readonly value: number;
}

/** Each peak is missing where it would be zero. */
export interface CourantNumbers {
  /** TIME STEP or, if the steps vary, an estimate of the first. */
  readonly timeStep: number;
  readonly isVariable: boolean;
  /** |u| dt / sqrt(A), as in the listing. */
  readonly flow?: Peak;
  /** sqrt(g h) dt / sqrt(A) */
  readonly waves?: Peak;
  /** (|u| + sqrt(g h)) dt / size, which finite volumes must keep below 1. */
  readonly cells?: Peak;
}

export function measureCourant(model: Case, { depth, u, v }: PointValues, findings: Findings): CourantNumbers {
  const { mesh, settings, method } = model;
  const area = nodeAreas(mesh);
  const speed = (node: number): number => Math.hypot(u[node], v[node]);
  const celerity = (node: number): number => Math.sqrt(settings['GRAVITY ACCELERATION'] * depth[node]);
  /** In a step of one second. */
  const greatest = (rateAt: (node: number) => number): Peak | undefined => {
    let [value, where] = [0, -1];
    for (let node = 0; node < mesh.nodeCount; node++) {
      const rate = depth[node] > LEAST_INFLOW_DEPTH && area[node] > 0 ? rateAt(node) : 0;
      if (rate > value) [value, where] = [rate, node];
    }
    return where < 0 ? undefined : { value, ...spotOf(mesh, where) };
  };
  const faces = method === 'volumes' ? faceLengths(mesh) : undefined;
  const spread = isKinetic(settings) ? Math.sqrt(1.5) : 1;
  const cellRate = faces && greatest((node) => ((speed(node) + spread * celerity(node)) * faces[node]) / area[node]);
  const flowRate = greatest((node) => speed(node) / Math.sqrt(area[node]));
  const waveRate = greatest((node) => celerity(node) / Math.sqrt(area[node]));

  const isVariable = settings['VARIABLE TIME-STEP'];
  const timeStep = isVariable && cellRate ? variableStep(model, cellRate.value) : settings['TIME STEP'];
  const [flow, waves, cells] = [flowRate, waveRate, cellRate].map(
    (rate) => rate && { ...rate, value: rate.value * timeStep },
  );
  const warn = (peak: Peak, remedy: string): void =>
    findings.warn(
      `TIME STEP gives a Courant number of ${rounded(peak.value)} at the start, at ${describeSpot(peak)}.\n${remedy}`,
      [peak.x, peak.y],
    );
  if (!isVariable && cells && cells.value > 1) {
    const longest = rounded(timeStep / cells.value, 2);
    warn(
      cells,
      `Above 1, finite volumes may be unstable. Keep it below ${longest} s, or add the line: VARIABLE TIME-STEP = YES`,
    );
  } else if (!isVariable && flow && flow.value > WILD_COURANT) {
    warn(
      flow,
      'The water crosses that many triangles in a step. Shorten the step, or check the velocity and the depth there.',
    );
  }
  return { timeStep, isVariable, flow, waves, cells };
}

/** See "Time step" in docs/finite-volumes.md. */
function variableStep({ settings }: Case, rate: number): number {
  const desired = settings['DESIRED COURANT NUMBER'];
  const share = settings['FINITE VOLUME SCHEME TIME ORDER'] === 2 ? 0.5 : 1;
  return (
    share * Math.min((desired < 1 ? desired : 0.9) / rate, isRelease8(settings) ? settings['TIME STEP'] : Infinity)
  );
}

function nodeAreas(mesh: Surface): Float64Array {
  const areas = new Float64Array(mesh.nodeCount);
  for (let triangle = 0; triangle < mesh.triangleCount; triangle++) {
    const third = triangleArea(mesh, triangle) / 3;
    for (let k = 0; k < 3; k++) areas[mesh.corners[3 * triangle + k]] += third;
  }
  return areas;
}

/** Of each node's cell. A face runs across an edge from centre to centre, or on the boundary from the edge's middle. */
function faceLengths(mesh: Surface): Float64Array {
  const toCentre = (side: number): number[] => {
    const [along, next] = [sideVector(mesh, side), sideVector(mesh, nextCorner(side))];
    return [(along[0] / 2 + next[0]) / 3, (along[1] / 2 + next[1]) / 3];
  };
  const lengths = new Float64Array(mesh.nodeCount);
  mesh.twin.forEach((twin, side) => {
    if (twin > side) return;
    const [here, there] = [toCentre(side), twin < 0 ? [0, 0] : toCentre(twin)];
    const length = Math.hypot(here[0] - there[0], here[1] - there[1]);
    lengths[mesh.corners[side]] += length;
    lengths[mesh.corners[nextCorner(side)]] += length;
  });
  return lengths;
}
