import type { Subdomain } from '../parallel/subdomain.js';
import type { Tile } from '../tiles/field.js';
import type { Flow } from './method.js';

/**
 * The tiles that a step must work on. A tile with no water in it or in its halo is idle: no triangle of it carries
 * anything, so its nodes stay dry for the step. Whatever its neighbours read from it is then zero.
 */
export class ActiveTiles {
  tiles: readonly Tile[];
  private readonly idle: Uint8Array;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly flow: Flow,
    private readonly mayIdle: (tile: Tile) => boolean,
  ) {
    this.tiles = subdomain.tiles;
    this.idle = new Uint8Array(subdomain.tiles.length);
  }

  includes(tile: Tile): boolean {
    return !this.idle[tile.index];
  }

  /** The halos of the flow must be fresh in all tiles. */
  update(): void {
    const { subdomain, idle } = this;
    const { depth, velocity } = this.flow;
    let changed = false;
    for (const tile of subdomain.tiles) {
      const dry = this.mayIdle(tile) && !subdomain.kernels.holdsWater(tile.address, depth.at(tile), velocity.at(tile));
      if (dry === Boolean(idle[tile.index])) continue;
      if (dry) subdomain.clearWork(tile);
      idle[tile.index] = Number(dry);
      changed = true;
    }
    if (changed) this.tiles = subdomain.tiles.filter((tile) => !idle[tile.index]);
  }
}
