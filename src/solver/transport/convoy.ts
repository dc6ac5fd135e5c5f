import { createMapVelocity } from '../../physics/forcing/map-velocity.js';
import type { Field, Tile } from '../../tiles/field.js';
import { Characteristics } from '../advection/characteristics.js';
import { WeakCharacteristics } from '../advection/weak-characteristics.js';
import type { ElementContext } from '../elements/context.js';
import { Columns, evenWidth } from './columns.js';

/** Writes what was found at the feet of the paths to the tile's own slots of a field like the rider's. */
export type Alight = (tile: Tile, target: Field) => void;

/** All that is advected along the same characteristics, so that these are traced once. */
export class Convoy {
  private readonly riders: { values: Field; columns: Columns }[] = [];
  private count = 0;
  private route?: { departed: Field; arrived: Field; follow(tiles: readonly Tile[]): void };

  constructor(
    private readonly context: ElementContext,
    private readonly weak: boolean,
  ) {}

  /** Before `prepare`. */
  join(values: Field, columnList: readonly number[]): Alight {
    const columns = new Columns(this.context.subdomain.kernels, columnList, this.count);
    this.riders.push({ values, columns });
    this.count += columnList.length;
    return (tile, target) => this.route && columns.unpack(tile, this.route.arrived, target);
  }

  /** Once all have joined, and before the first masks of tidal flats are set. */
  prepare(): void {
    const { model, subdomain, clock, advecting, flats } = this.context;
    const [departed, arrived] = [0, 1].map(() => subdomain.nodeField(evenWidth(this.count)));
    const onMap = createMapVelocity(subdomain);
    if (this.weak) {
      const paths = new WeakCharacteristics(model, subdomain, departed.width);
      const follow = (): void => paths.advect(clock.timeStep, onMap(advecting), arrived, departed);
      this.route = { departed, arrived, follow };
      return;
    }
    const paths = new Characteristics(model, subdomain);
    flats?.confine?.(paths);
    const follow = (tiles: readonly Tile[]): void =>
      paths.advect(tiles, clock.timeStep, onMap(advecting), arrived, departed);
    this.route = { departed, arrived, follow };
  }

  /** Collective. The riders need fresh halos in all tiles, as a path may end in an idle one. */
  travel(tiles: readonly Tile[]): void {
    if (!this.route) return;
    for (const tile of this.context.subdomain.tiles) {
      for (const { values, columns } of this.riders) columns.pack(tile, tile.slotCount, values, this.route.departed);
    }
    this.route.follow(tiles);
  }
}
