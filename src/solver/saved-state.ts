// All that one step hands to the next: the persistent fields of each tile, and the lasting numbers.
import { checksumOf, type StoredState } from '../formats/restart-state.js';
import type { Case } from '../model/case.js';
import { lasting } from '../model/lasting.js';
import { gatherAll, sendParts } from '../parallel/communicator.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Tile } from '../tiles/field.js';

export type SolverState = Pick<StoredState, 'layout' | 'parts'>;

/** Collective. The parts are whole on the first rank alone. */
export function gatherState(model: Case, subdomain: Subdomain): SolverState {
  const { communicator, owners, tiles } = subdomain;
  const parts = new Map(lasting(model).arrays);
  for (const [name, gather] of lasting(model).scattered) parts.set(name, gather());
  // Tile by tile, so that no message is large.
  owners.forEach((owner, id) => {
    const tile = tiles.find((candidate) => candidate.id === id);
    const numbers = new Float64Array(tile ? lengthOf(subdomain, tile) : 0);
    if (tile) forEachBlock(subdomain, tile, (block, start) => numbers.set(block, start));
    parts.set(partOf(id), sendParts(communicator, [numbers])[owner].part);
  });
  return { layout: layoutOf(subdomain), parts };
}

/** Collective. Returns false, and leaves the fields as they are, if they are not laid out as those that were saved. */
export function restoreState(model: Case, subdomain: Subdomain, { layout, parts }: SolverState): boolean {
  for (const [name, array] of lasting(model).arrays) {
    const saved = parts.get(name);
    if (saved?.length === array.length) array.set(saved);
  }
  const { tiles, communicator } = subdomain;
  const saved = tiles.map(({ id }) => parts.get(partOf(id)) ?? new Float64Array(0));
  const fits =
    layout === layoutOf(subdomain) && tiles.every((tile, k) => saved[k].length === lengthOf(subdomain, tile));
  if (gatherAll(communicator, [Number(fits)]).some(([fitsThere]) => !fitsThere)) return false;
  tiles.forEach((tile, k) =>
    forEachBlock(subdomain, tile, (block, start) => block.set(saved[k].subarray(start, start + block.length))),
  );
  return true;
}

function partOf(tileId: number): string {
  return `#${tileId}`;
}

function layoutOf({ tiling, persistent, outputs }: Subdomain): string {
  // The bed is offered from whenever something first changes it.
  const offered = [...outputs.keys()].filter((name) => name !== 'bottom' && name !== 'friction');
  return [checksumOf([tiling.nodes, tiling.start]), persistent.map(({ width }) => width), offered].join(';');
}

function lengthOf({ persistent }: Subdomain, tile: Tile): number {
  return persistent.reduce((length, field) => length + field.block(tile).length, 0);
}

function forEachBlock(
  { persistent }: Subdomain,
  tile: Tile,
  visit: (block: Float64Array, start: number) => void,
): void {
  let start = 0;
  for (const field of persistent) {
    const block = field.block(tile);
    visit(block, start);
    start += block.length;
  }
}
