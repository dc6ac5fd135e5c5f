import { sendParts } from '../../parallel/communicator.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { entryTowards, forEachEntry } from './entries.js';
import type { Blocks } from './operator.js';

/** A list of entries of the subdomain, in the kernels' memory. */
interface Places {
  readonly address: number;
  readonly count: number;
}

/** The transpose of a nodal matrix, in rows of its own, so that a product with it is as fast and as reproducible. */
export class Transposition {
  readonly blocks: Blocks;
  /** Each field of entries, and its mirror image. */
  private readonly mirrors = new Map<Field, Field>();
  /** For each tile: where the mirror of each entry is. An entry whose mirror is on another rank points at itself. */
  private readonly sources: number[] = [];
  private readonly sent: Places[];
  private readonly received: Places[];
  private readonly buffer: Float64Array;

  /** Collective. */
  constructor(
    private readonly subdomain: Subdomain,
    blocks: Blocks,
  ) {
    const { heap, communicator } = subdomain;
    this.blocks = blocks.map((_, row) =>
      blocks.map((line) => {
        const block = line[row];
        return block?.entries ? { diagonal: block.diagonal, entries: this.mirrorOf(block.entries) } : block;
      }),
    );
    const [layout] = this.mirrors.keys();
    const wanted = Array.from({ length: communicator.size }, (): number[] => []);
    const waiting = wanted.map((): number[] => []);
    const locate = (node: number, towards: number): number => {
      const tile = subdomain.tileOf(node);
      return layout.offset(tile) + entryTowards(tile, subdomain.tiling.slotOf[node], towards);
    };
    for (const tile of subdomain.tiles) {
      const sources = Int32Array.from(tile.neighbours, (_, entry) => layout.offset(tile) + entry);
      for (let row = 0; row < tile.nodeCount; row++) {
        forEachEntry(tile, row, (entry, column) => {
          const owner = subdomain.ownerOf(tile.nodes[column]);
          if (owner === communicator.rank) sources[entry] = locate(tile.nodes[column], tile.nodes[row]);
          else {
            wanted[owner].push(tile.nodes[column], tile.nodes[row]);
            waiting[owner].push(sources[entry]);
          }
        });
      }
      this.sources.push(heap.store(sources));
    }
    const store = (places: number[]): Places => ({
      address: heap.store(Int32Array.from(places)),
      count: places.length,
    });
    this.sent = sendParts(communicator, wanted).map(({ part }) =>
      store(Array.from({ length: part.length / 2 }, (_, k) => locate(part[2 * k], part[2 * k + 1]))),
    );
    this.received = waiting.map(store);
    const length = this.mirrors.size * waiting.reduce((sum, places) => sum + places.length, 0);
    this.buffer = heap.floatsAt(heap.allocate(8 * length), length);
  }

  /** Collective, with one barrier. Clears the rows of idle tiles, which hold whatever an earlier step left. */
  update(tiles: readonly Tile[]): void {
    const { kernels, communicator } = this.subdomain;
    const { buffer, mirrors } = this;
    const active = new Set(tiles);
    for (const [entries, mirror] of mirrors) {
      for (const tile of this.subdomain.tiles) if (!active.has(tile)) entries.block(tile).fill(0);
      for (const tile of tiles) {
        kernels.gatherEntries(tile.neighbours.length, this.sources[tile.index], entries.address, mirror.at(tile));
      }
    }
    const ends = new Int32Array(communicator.size + 1);
    this.sent.forEach(({ address, count }, rank) => {
      ends[rank + 1] = ends[rank];
      for (const entries of mirrors.keys()) {
        kernels.gatherEntries(count, address, entries.address, buffer.byteOffset + 8 * ends[rank + 1]);
        ends[rank + 1] += count;
      }
    });
    const { data, start, end } = communicator.exchange(buffer, ends);
    this.received.forEach(({ address, count }, rank) => {
      buffer.set(data[rank].subarray(start[rank], end[rank]));
      [...mirrors.values()].forEach((mirror, k) => {
        kernels.scatterEntries(count, address, buffer.byteOffset + 8 * k * count, mirror.address);
      });
    });
  }

  private mirrorOf(entries: Field): Field {
    const mirror = this.mirrors.get(entries) ?? this.subdomain.matrixField();
    this.mirrors.set(entries, mirror);
    return mirror;
  }
}
