import type { Surface } from '../mesh/sphere.js';
import { Field, type Tile } from '../tiles/field.js';
import type { TileBuilder, TileTables } from '../tiles/tile-tables.js';
import type { Tiling } from '../tiles/tiling.js';
import type { Heap } from '../wasm/heap.js';
import type { Engine, Kernels } from '../wasm/kernels.js';
import type { Communicator } from './communicator.js';
import { Ghosts } from './ghosts.js';
import type { Profiler } from './profiler.js';
import type { UserDesk, UserLine } from './user-line.js';
import { SharedTable } from './shared-table.js';

/** What a worker keeps for a whole run. */
export interface Host extends Engine {
  readonly communicator: Communicator;
  readonly profiler: Profiler;
  readonly builder: TileBuilder;
  /** For the first rank of a model with user code. */
  readonly desk?: UserDesk;
  /** Of a model with user code. The time loop makes it. */
  readonly user?: UserLine;
}

const SHAPE_BYTES = 40;
const NO_TABLES: readonly SharedTable[] = [];

/** The tiles of one worker, the fields on them, and their exchange with the other workers. */
export class Subdomain {
  readonly kernels: Kernels;
  readonly heap: Heap;
  readonly communicator: Communicator;
  readonly profiler: Profiler;
  readonly mesh: Surface;
  readonly tiling: Tiling;
  readonly tiles: readonly Tile[];
  /** The fields that a step hands to the next. They move with a tile to another worker. */
  readonly persistent: Field[] = [];
  /** Fields that a term offers to the results, by name. Each function brings the own slots up to date. */
  readonly outputs = new Map<string, () => Field>();
  /** Calls the hooks that the model has: see `hasHook`. */
  readonly user?: UserLine;
  /** Told on every rank when user code has changed the bed anywhere: see `bottomNow` and `frictionNow`. */
  readonly userBedListeners: Record<'bottom' | 'friction', (() => void)[]> = { bottom: [], friction: [] };
  /** Whatever depends on the bottom listens here. It is told of each tile in which a slot's bottom has changed. */
  readonly bottomListeners: ((tile: Tile) => void)[] = [];
  /** The mesh's coordinates. On the sphere they are not lengths: those are in the tiles' shapes. */
  readonly position: Field;
  /** The integral of each node's basis function: its share of the plan area. Owned slots only. */
  readonly area: Field;
  private readonly workFields: Field[] = [];
  private readonly tileTables: SharedTable[] = [];
  private readonly tilesById: Tile[] = [];
  private readonly slotStarts: Int32Array;
  private readonly ghosts: Ghosts;

  /** Collective. `owners` holds the rank of each tile. */
  constructor(
    host: Host,
    readonly owners: Int32Array,
  ) {
    ({ kernels: this.kernels, heap: this.heap, communicator: this.communicator, profiler: this.profiler } = host);
    this.user = host.user;
    ({ mesh: this.mesh, tiling: this.tiling } = host.builder);
    const ids = [...owners.keys()].filter((id) => owners[id] === this.communicator.rank);
    const tables = ids.map((id) => host.builder.tablesIn(this.heap, id));
    this.slotStarts = runningTotals(tables, (tile) => tile.slotCount);
    this.tiles = tables.map((tile, index) => {
      const address = this.heap.allocate(this.kernels.tileBytes());
      return (this.tilesById[tile.id] = placeTile(tile, index, this.slotStarts[index], address));
    });

    const { wanted, places } = this.findGhosts();
    this.ghosts = new Ghosts(host, this.communicator, this.slotStarts[ids.length], wanted, (node) => this.slotOf(node));
    this.defineTiles((node) => {
      const place = places.get(node);
      return place === undefined ? this.slotOf(node) : this.ghosts.slot(this.ownerOf(node), place);
    });

    this.position = this.load(this.mesh.x, this.mesh.y);
    this.area = this.nodeField(1);
    const flat = this.scratch((tile) => tile.slotCount);
    const { sphere } = this.mesh;
    const corners = sphere ? this.load(this.mesh.x, sphere.northing) : this.position;
    const cosine = sphere && this.load(sphere.cosine);
    for (const tile of this.tiles) {
      this.kernels.measureTriangles(tile.address, corners.at(tile));
      if (cosine) this.kernels.narrowTriangles(tile.address, cosine.at(tile));
      this.kernels.measureSurface(tile.address, flat, this.area.at(tile));
    }
  }

  ownerOf(node: number): number {
    return this.owners[this.tiling.tileOf[node]];
  }

  /** Of a node that this subdomain owns. */
  tileOf(node: number): Tile {
    return this.tilesById[this.tiling.tileOf[node]];
  }

  slotOf(node: number): number {
    return this.tileOf(node).firstSlot + this.tiling.slotOf[node];
  }

  /** Zeros at every slot. To be exchanged, its width must be 1 or even. */
  nodeField(width: number): Field {
    return new Field(this.heap, width, this.slotStarts, this.ghosts.endSlot);
  }

  /** A field of the nodes that is exchanged within a step, and that `clearWork` clears. */
  workField(width: number): Field {
    this.workFields.push(this.nodeField(width));
    return this.workFields[this.workFields.length - 1];
  }

  /** For a tile that falls idle: zeros its part of the work fields, and its rows of the tables. */
  clearWork(tile: Tile): void {
    for (const field of this.workFields) field.block(tile).fill(0);
    for (const { own, width } of this.tileTables) own.fill(0, width * tile.index, width * (tile.index + 1));
  }

  /** A field of the nodes, halos included, from whole-mesh arrays: one for each component. */
  load(...components: readonly Float64Array[]): Field {
    const field = this.nodeField(components.length);
    components.forEach((component, k) => {
      for (const tile of this.tiles) pick(component, tile.nodes, field, field.offset(tile) + k);
    });
    return field;
  }

  /** Zeros, as many for each tile as `floatCount` says. */
  tileField(floatCount: (tile: Tile) => number): Field {
    return new Field(this.heap, 1, runningTotals(this.tiles, floatCount));
  }

  /** The entries of a matrix off its diagonal. */
  matrixField(): Field {
    return this.tileField((tile) => tile.neighbours.length);
  }

  /** Marks a field as persistent. Every rank must mark the same fields in the same order. */
  keep(field: Field): Field {
    this.persistent.push(field);
    return field;
  }

  /** The address of room that the tiles use in turn, so that it stays in the cache. */
  scratch(floatCount: (tile: Tile) => number): number {
    return this.heap.allocate(8 * this.tiles.reduce((most, tile) => Math.max(most, floatCount(tile)), 0));
  }

  /** Scratch for a value on each side of each triangle. */
  sideScratch(): number {
    return this.scratch((tile) => 3 * tile.triangleCount + 2);
  }

  /** A table with a row for each tile of the mesh. */
  tileTable(width: number): SharedTable {
    this.tileTables.push(new SharedTable(this.heap, this.communicator, this.owners, width));
    return this.tileTables[this.tileTables.length - 1];
  }

  /** A table with a row for each of these nodes, filled by its owner. */
  nodeTable(nodes: Int32Array, width: number): SharedTable {
    const owners = nodes.map((node) => this.ownerOf(node));
    return new SharedTable(this.heap, this.communicator, owners, width);
  }

  /** Collective, with one barrier. Fills the halos of the fields in `tiles`, and completes the tables. */
  exchange(fields: readonly Field[], tiles: readonly Tile[], tables: readonly SharedTable[] = NO_TABLES): void {
    this.exchangeGhosts(fields, tables);
    for (const field of fields) for (const tile of tiles) this.fillHalo(field, tile);
  }

  /** The first half of `exchange`, for a caller that fills each halo just before it works on the tile. */
  exchangeGhosts(fields: readonly Field[], tables: readonly SharedTable[] = NO_TABLES): void {
    this.ghosts.exchange(fields, tables);
  }

  fillHalo({ address, width }: Field, tile: Tile): void {
    if (width === 1) this.kernels.fillScalarHalo(tile.address, address);
    else this.kernels.fillRecordHalo(tile.address, address, width);
  }

  private findGhosts(): { wanted: number[][]; places: Map<number, number> } {
    const wanted = Array.from({ length: this.communicator.size }, (): number[] => []);
    const places = new Map<number, number>();
    for (const { nodes, ownedCount, slotCount } of this.tiles) {
      for (let slot = ownedCount; slot < slotCount && nodes[slot] >= 0; slot++) {
        const owner = this.ownerOf(nodes[slot]);
        if (owner === this.communicator.rank || places.has(nodes[slot])) continue;
        places.set(nodes[slot], wanted[owner].push(nodes[slot]) - 1);
      }
    }
    return { wanted, places };
  }

  private defineTiles(sourceOf: (node: number) => number): void {
    // Stored for all tiles together, so that filling the halos reads memory in order.
    const allSources = this.tiles.map(({ nodes, ownedCount, firstSlot }) =>
      this.heap.store(nodes.subarray(ownedCount).map((node) => (node < 0 ? firstSlot : sourceOf(node)))),
    );
    for (const tile of this.tiles) {
      const { index, address, innerCount, ownedCount, slotCount, triangleCount, firstSlot } = tile;
      const tables = [tile.sliceStarts, tile.neighbours, tile.sidesOut, tile.sidesIn, tile.corners];
      const [slices, neighbours, sidesOut, sidesIn, corners] = tables.map(({ byteOffset }) => byteOffset);
      const sources = allSources[index];
      const shapes = this.heap.allocate(SHAPE_BYTES * triangleCount);
      const counts = [innerCount, ownedCount, slotCount, triangleCount, firstSlot] as const;
      this.kernels.defineTile(address, ...counts, sources, slices, neighbours, sidesOut, sidesIn, corners, shapes);
    }
  }
}

/** Spelt out, because V8 reads the members of an object made by spreading more slowly. */
function placeTile(tables: TileTables, index: number, firstSlot: number, address: number): Tile {
  const { id, nodeCount, innerCount, ownedCount, slotCount, triangleCount } = tables;
  const { nodes, triangles, corners, sliceStarts, neighbours, sidesOut, sidesIn } = tables;
  // prettier-ignore
  return {
    index, firstSlot, address, id, nodeCount, innerCount, ownedCount, slotCount, triangleCount,
    nodes, triangles, corners, sliceStarts, neighbours, sidesOut, sidesIn,
  };
}

function runningTotals<Item>(items: readonly Item[], count: (item: Item) => number): Int32Array {
  const totals = new Int32Array(items.length + 1);
  items.forEach((item, k) => (totals[k + 1] = totals[k] + count(item)));
  return totals;
}

function pick(source: Float64Array, nodes: Int32Array, { values, width }: Field, start: number): void {
  for (let slot = 0; slot < nodes.length; slot++)
    if (nodes[slot] >= 0) values[start + width * slot] = source[nodes[slot]];
}
