// Lagrangian drifts: how far the water of each node goes between two steps.
import { nextCorner, type Mesh } from '../../mesh/mesh.js';
import type { Drift } from '../../model/particles/load.js';
import { sendParts } from '../../parallel/communicator.js';
import type { Field } from '../../tiles/field.js';
import type { ParticleContext } from './kind.js';
import { SERIAL, type Swarm, X, Y } from './swarm.js';
import type { Stream } from './tracker.js';

export type RunningDrift = Drift & { readonly swarm: Swarm };

/** Returns the collective step. The field "drift" holds the drift that ended last, and zeros where the water has left. */
export function createDrifts(context: ParticleContext, drifts: readonly RunningDrift[]): (stream: Stream) => void {
  const { subdomain, tracker } = context;
  const shifts = subdomain.keep(subdomain.nodeField(2));
  subdomain.outputs.set('drift', () => shifts);
  // Of two that end together TELEMAC keeps the first.
  const lastFirst = drifts.toReversed();
  return (stream) => {
    for (const { first, last, swarm } of lastFirst) {
      if (stream.step <= first || stream.step > last) continue;
      if (stream.step === first + 1) launch(context, swarm);
      tracker.carry(swarm, { ...stream, viscosity: 0 });
      if (stream.step === last) land(context, swarm, shifts);
    }
  };
}

/** A particle's serial number is its node. */
function launch({ subdomain: { tiles, mesh }, tracker }: ParticleContext, swarm: Swarm): void {
  for (const { nodes, nodeCount } of tiles) {
    for (const node of nodes.subarray(0, nodeCount)) {
      swarm.add(node, 0, startingTriangle(mesh, node), mesh.x[node], mesh.y[node]);
    }
  }
  tracker.settle(swarm);
}

/** It sets the number of sub-steps. As for characteristics, it leads to the highest-numbered neighbour. */
function startingTriangle({ corners, star, starStart }: Mesh, node: number): number {
  const around = star.subarray(starStart[node], starStart[node + 1]);
  const corner = around.reduce((best, at) => (corners[nextCorner(at)] > corners[nextCorner(best)] ? at : best));
  return Math.floor(corner / 3);
}

function land({ subdomain, terrain }: ParticleContext, swarm: Swarm, shifts: Field): void {
  const { communicator, mesh } = subdomain;
  const { data, width, end } = swarm;
  const parts = Array.from({ length: communicator.size }, (): number[] => []);
  for (let at = 0; at < end; at += width) {
    const node = data[at + SERIAL];
    const metres = ((mesh.sphere?.cosine[node] ?? 1) + 1 / terrain.stretch(data, at)) / 2;
    const shift = [metres * (data[at + X] - mesh.x[node]), metres * (data[at + Y] - mesh.y[node])];
    parts[subdomain.ownerOf(node)].push(node, ...shift);
  }
  swarm.clear();
  shifts.values.fill(0);
  for (const { part } of sendParts(communicator, parts)) {
    for (let at = 0; at < part.length; at += 3) {
      shifts.values.set(part.subarray(at + 1, at + 3), 2 * subdomain.slotOf(part[at]));
    }
  }
}
