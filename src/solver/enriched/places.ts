// Each point that is not a node lodges with a node beside it, so that a field of points is a field of nodes: it is owned,
// exchanged and moved like any other. The choice depends on the mesh alone.
import { type Mesh, nextCorner } from '../../mesh/mesh.js';

export interface Places {
  /** Of each node, its own included. */
  readonly count: number;
  /** For each centre or middle, at the index of its triangle or of either of its sides: its node and its place there. */
  readonly host: Int32Array;
  readonly place: Uint8Array;
}

const NONE: Places = { count: 1, host: new Int32Array(0), place: new Uint8Array(0) };
/** Tiles come and go as the load is balanced. */
const known = new WeakMap<Mesh, Places[]>();

/** `extras` is 0, 1 for the centre of each triangle, or 3 for the middles of its sides. `order` lists the nodes. */
export function findPlaces(mesh: Mesh, extras: number, order: Int32Array): Places {
  if (extras === 0) return NONE;
  const found = known.get(mesh) ?? [];
  known.set(mesh, found);
  // Any part of a plane mesh has fewer than two triangles and three edges a node. One that overlaps itself may have more.
  for (let room = extras === 1 ? 2 : 3; !found[extras]; room++) {
    const places = new Lodging(mesh, extras === 3, room).fill(order);
    if (places) found[extras] = places;
  }
  return found[extras];
}

/** A matching by augmenting paths: where all of a point's nodes are full, their lodgers make way. */
class Lodging {
  private readonly lodgers: Int32Array;
  private readonly filled: Uint8Array;
  private readonly host: Int32Array;
  // Of the search: the nodes to look at, and for each the last point that reached it and the one that would move in.
  private readonly queue: Int32Array;
  private readonly seenBy: Int32Array;
  private readonly newcomer: Int32Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly onSides: boolean,
    private readonly room: number,
  ) {
    const { nodeCount, triangleCount } = mesh;
    this.lodgers = new Int32Array(room * nodeCount).fill(-1);
    this.filled = new Uint8Array(nodeCount);
    this.host = new Int32Array((onSides ? 3 : 1) * triangleCount).fill(-1);
    this.queue = new Int32Array(nodeCount);
    this.seenBy = new Int32Array(nodeCount).fill(-1);
    this.newcomer = new Int32Array(nodeCount);
  }

  fill(order: Int32Array): Places | undefined {
    const { host, onSides, room } = this;
    const { starStart, star, twin } = this.mesh;
    for (const node of order) {
      for (let k = starStart[node]; k < starStart[node + 1]; k++) {
        const point = onSides ? Math.max(star[k], twin[star[k]]) : Math.floor(star[k] / 3);
        if (host[point] < 0 && !this.lodge(point, node)) return undefined;
      }
    }
    const place = new Uint8Array(host.length);
    this.lodgers.forEach((point, index) => {
      if (point < 0) return;
      place[point] = 1 + (index % room);
      if (onSides && twin[point] >= 0) [host[twin[point]], place[twin[point]]] = [host[point], place[point]];
    });
    return { count: 1 + room, host, place };
  }

  private lodge(point: number, preferred: number): boolean {
    const { queue, lodgers, filled, room } = this;
    let end = this.reach(preferred, point, point, 0);
    end = this.reachAll(point, point, end);
    for (let next = 0; next < end; next++) {
      const node = queue[next];
      if (filled[node] < room) return this.shift(node, room * node + filled[node]++);
      for (let k = 0; k < room; k++) end = this.reachAll(lodgers[room * node + k], point, end);
    }
    return false;
  }

  /** Queues the nodes that `mover` could go to. Returns the new end of the queue. */
  private reachAll(mover: number, point: number, end: number): number {
    const { corners } = this.mesh;
    let corner = this.onSides ? mover : 3 * mover;
    for (let k = this.onSides ? 2 : 3; k > 0; k--, corner = nextCorner(corner)) {
      end = this.reach(corners[corner], mover, point, end);
    }
    return end;
  }

  private reach(node: number, mover: number, point: number, end: number): number {
    if (this.seenBy[node] === point) return end;
    this.seenBy[node] = point;
    this.newcomer[node] = mover;
    this.queue[end] = node;
    return end + 1;
  }

  /** Each point on the path takes the place that the next has left. */
  private shift(node: number, index: number): true {
    for (;;) {
      const mover = this.newcomer[node];
      const left = this.host[mover];
      const vacated = left < 0 ? -1 : this.lodgers.indexOf(mover, this.room * left);
      this.lodgers[index] = mover;
      this.host[mover] = node;
      if (left < 0) return true;
      [node, index] = [left, vacated];
    }
  }
}
