// Questions about the whole flow. All are collective, and give every rank the same answer.
import { UserError } from '../errors.js';
import type { Mesh } from '../mesh/mesh.js';
import { boundaryDemands } from '../model/boundary-demands.js';
import type { Case } from '../model/case.js';
import { gatherAll } from '../parallel/communicator.js';
import type { SharedTable } from '../parallel/shared-table.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Flow } from './method.js';

/** `table` has a row a tile, and two columns. */
export function measureFlow(
  subdomain: Subdomain,
  table: SharedTable,
  { depth, velocity, storageArea }: Flow,
): { volume: number; courantRate: number } {
  const { kernels, area } = subdomain;
  for (const tile of subdomain.tiles) {
    table.put(tile, 0, kernels.waterVolume(tile.address, depth.at(tile), (storageArea ?? area).at(tile)));
    table.put(tile, 1, kernels.greatestCourantRate(tile.nodeCount, area.at(tile), depth.at(tile), velocity.at(tile)));
  }
  subdomain.exchangeGhosts([], [table]);
  return { volume: table.sum(0), courantRate: table.greatest(1) };
}

export function describeNode({ x, y }: Mesh, node: number): string {
  return `node ${node + 1} (x = ${Number(x[node].toFixed(2))}, y = ${Number(y[node].toFixed(2))})`;
}

function describeMoment(step: number, time: number): string {
  return `step ${step}, time ${Number(time.toPrecision(10))} s`;
}

/** The node with the highest score, and its state. Of equals, the one with the lowest number. */
function findWorst(
  subdomain: Subdomain,
  flow: Flow,
  score: (depth: number, u: number, v: number) => number,
): { place: string; highest: number } {
  const beats = (a: ArrayLike<number>, b: ArrayLike<number>): boolean => a[0] > b[0] || (a[0] === b[0] && a[1] < b[1]);
  let worst: ArrayLike<number> = [-Infinity, Infinity, 0, 0, 0];
  for (const tile of subdomain.tiles) {
    const depth = flow.depth.block(tile);
    const velocity = flow.velocity.block(tile);
    for (let slot = 0; slot < tile.nodeCount; slot++) {
      const state = [depth[slot], velocity[2 * slot], velocity[2 * slot + 1]] as const;
      const candidate = [score(...state), tile.nodes[slot], ...state];
      if (beats(candidate, worst)) worst = candidate;
    }
  }
  const [highest, node, ...state] = gatherAll(subdomain.communicator, worst).reduce((a, b) => (beats(b, a) ? b : a));
  const [depth, u, v] = state.map((value) => Number(value.toPrecision(6)));
  const place = `${describeNode(subdomain.mesh, node)}, where the depth is ${depth} m and the velocity (${u}, ${v}) m/s`;
  return { place, highest };
}

/**
 * Names the place with the fastest waves. A step that fails half-way leaves the flow as it was, with no trace of what
 * the boundaries were imposing, so their values are weighed against it.
 */
export function stopAtBlowUp(model: Case, subdomain: Subdomain, flow: Flow, step: number, time: number): never {
  let { place, highest } = findWorst(subdomain, flow, (depth, u, v) =>
    Number.isFinite(depth + u + v) ? Math.hypot(u, v) + Math.sqrt(Math.abs(depth)) : Infinity,
  );
  let remedy = 'Shorten the time step, and check the mesh, the bottom and the boundary conditions near that node.';
  for (const { node, speed, description } of boundaryDemands(model, time)) {
    if (!(speed > highest)) continue;
    highest = speed;
    place = `${describeNode(subdomain.mesh, node)}, where ${description}`;
    remedy = 'Check that value and its unit. If it is right, let the boundary rise to it gradually.';
  }
  throw new UserError(
    `The computation blew up at ${describeMoment(step, time)}: a value is not finite. It is worst at ${place}.\n${remedy}`,
  );
}

/** No flood runs at this speed, in m/s. Films thinner than this depth, in metres, may in a sound run. */
const [IMPOSSIBLE_SPEED, LEAST_REAL_DEPTH] = [100, 0.1];

/** An unstable run may stay finite to its end. Returns a warning, if the flow shows that it is one. */
export function findImpossibleSpeed(subdomain: Subdomain, flow: Flow, step: number, time: number): string | undefined {
  const most = IMPOSSIBLE_SPEED / Math.SQRT2;
  if (!leavesRange(subdomain, flow, [-Infinity, Infinity, -most, most, -most, most])) return undefined;
  const { place, highest } = findWorst(subdomain, flow, (h, u, v) => (h > LEAST_REAL_DEPTH ? Math.hypot(u, v) : 0));
  if (highest <= IMPOSSIBLE_SPEED) return undefined;
  return (
    `The run seems unstable, and its results are not to be trusted: at ${describeMoment(step, time)}, the speed is over ` +
    `${IMPOSSIBLE_SPEED} m/s at ${place}. Shorten the time step, and check the mesh and the bottom near that node.`
  );
}

/** The least and the greatest depth, u and v. */
type FlowRange = [number, number, number, number, number, number];

function leavesRange(subdomain: Subdomain, { depth, velocity }: Flow, range: FlowRange): boolean {
  const broken = subdomain.tiles.some(
    (tile) => subdomain.kernels.findOutOfRange(tile.nodeCount, depth.at(tile), velocity.at(tile), ...range) >= 0,
  );
  return gatherAll(subdomain.communicator, [Number(broken)]).some(([flag]) => flag);
}

/** `limits` holds the least and the greatest depth, u and v. Returns the error to stop with, once the frame is saved. */
export function checkLimits(
  subdomain: Subdomain,
  flow: Flow,
  limits: readonly number[],
  step: number,
  time: number,
): UserError | undefined {
  const range = limits.slice(0, 6) as FlowRange;
  if (!leavesRange(subdomain, flow, range)) return undefined;
  const { place } = findWorst(subdomain, flow, (...state) =>
    Math.max(...state.map((value, k) => Math.max(range[2 * k] - value, value - range[2 * k + 1]))),
  );
  return new UserError(
    `CONTROL OF LIMITS stopped the run at ${describeMoment(step, time)}: LIMIT VALUES are exceeded at ${place}.\n` +
      `The limits are ${range[0]} to ${range[1]} m for the depth, ${range[2]} to ${range[3]} m/s for U ` +
      `and ${range[4]} to ${range[5]} m/s for V. Check the model near that node, or widen LIMIT VALUES.`,
  );
}
