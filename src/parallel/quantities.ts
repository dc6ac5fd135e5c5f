// Arrays of the whole model, in the user's numbering, as the first rank gathers them and hands them out.
import type { Field } from '../tiles/field.js';
import type { Tiling } from '../tiles/tiling.js';
import { broadcast, sendParts } from './communicator.js';
import type { Subdomain } from './subdomain.js';

/** Both are collective, and the values count on the first rank alone. */
export interface Quantity {
  gather(): Float64Array;
  /** Absent where the values may only be read. */
  scatter?(values: Float64Array): void;
}

export function readOnly({ gather }: Quantity): Quantity {
  return { gather };
}

/** One component of a field. Scattering refreshes its halos. A node that no triangle uses reads as in `atRest`, or 0. */
export function atNodes(subdomain: Subdomain, field: Field, component = 0, atRest?: Float64Array): Required<Quantity> {
  const { communicator, tiles, mesh } = subdomain;
  const { values, width } = field;
  return {
    gather() {
      const whole = new Float64Array(communicator.rank === 0 ? mesh.nodeCount : 0);
      if (atRest && communicator.rank === 0) whole.set(atRest);
      gatherInto(subdomain, field, component, whole);
      return whole;
    },
    scatter(whole) {
      const parts = communicator.rank === 0 ? splitByOwner(subdomain, whole) : [];
      const { part } = sendParts(communicator, parts)[0];
      let next = 0;
      for (const { firstSlot, nodeCount } of tiles) {
        for (let k = 0; k < nodeCount; k++) values[width * (firstSlot + k) + component] = part[next++];
      }
      subdomain.exchange([field], tiles);
    },
  };
}

/** Collective. Only the first rank's `whole` is filled. */
export function gatherInto(
  { communicator, tiles, tiling, owners }: Subdomain,
  { values, width }: Field,
  component: number,
  whole?: Float64Array,
): void {
  const own = new Float64Array(tiles.reduce((count, tile) => count + tile.nodeCount, 0));
  let next = 0;
  for (const { firstSlot, nodeCount } of tiles) {
    for (let k = 0; k < nodeCount; k++) own[next++] = values[width * (firstSlot + k) + component];
  }
  const parts = sendParts(communicator, [own]);
  if (communicator.rank !== 0 || !whole) return;
  forEachTile(tiling, owners, (rank, nodes, start) => {
    const { part } = parts[rank];
    for (let k = 0; k < nodes.length; k++) whole[nodes[k]] = part[start + k];
  });
}

/** A field with a value for each triangle of each tile. The copies of a triangle must be alike. */
export function atTriangles({ communicator, tiles, mesh }: Subdomain, field: Field): Required<Quantity> {
  return {
    gather() {
      const pairs = tiles.flatMap((tile) =>
        Array.from(tile.triangles).flatMap((triangle, t) => [triangle, field.values[field.offset(tile) + t]]),
      );
      const parts = sendParts(communicator, [Float64Array.from(pairs)]);
      const whole = new Float64Array(communicator.rank === 0 ? mesh.triangleCount : 0);
      for (const { part } of parts) for (let at = 0; at < part.length; at += 2) whole[part[at]] = part[at + 1];
      return whole;
    },
    scatter(given) {
      const whole = broadcast(communicator, given);
      for (const tile of tiles) field.block(tile).set(Float64Array.from(tile.triangles, (triangle) => whole[triangle]));
    },
  };
}

/** An array that every rank holds whole. */
export function onEveryRank({ communicator }: Subdomain, array: Float64Array | Int32Array): Required<Quantity> {
  return {
    gather: () => new Float64Array(array),
    scatter: (values) => array.set(broadcast(communicator, values)),
  };
}

function splitByOwner({ communicator, tiling, owners }: Subdomain, whole: Float64Array): Float64Array[] {
  const counts = new Array<number>(communicator.size).fill(0);
  forEachTile(tiling, owners, (rank, nodes) => (counts[rank] += nodes.length));
  const parts = counts.map((count) => new Float64Array(count));
  forEachTile(tiling, owners, (rank, nodes, start) => {
    for (let k = 0; k < nodes.length; k++) parts[rank][start + k] = whole[nodes[k]];
  });
  return parts;
}

/** `start` is the place of the tile's first node among those of its rank. */
function forEachTile(
  tiling: Tiling,
  owners: Int32Array,
  visit: (rank: number, nodes: Int32Array, start: number) => void,
): void {
  const starts: number[] = [];
  owners.forEach((rank, tile) => {
    const nodes = tiling.nodes.subarray(tiling.start[tile], tiling.start[tile + 1]);
    const start = starts[rank] ?? 0;
    visit(rank, nodes, start);
    starts[rank] = start + nodes.length;
  });
}
