import type { Subdomain } from '../../../parallel/subdomain.js';
import type { OpenBoundaries } from '../../../physics/open-boundaries.js';
import type { Pores } from '../../../physics/sources/sources.js';
import type { Field, Tile } from '../../../tiles/field.js';
import type { Characteristics } from '../../advection/characteristics.js';
import type { ElementContext } from '../context.js';
import { LocalMatrices } from '../local-matrices.js';

/** A treatment of tidal flats that gives each triangle a weight. */
export interface WeightedFlats {
  /** The integral of p times the weight, by which the volume is measured. Owned slots only. */
  readonly area: Field;
  /** The area over which a node stores what it gains: `area`, or the whole of it where that is zero. */
  readonly capacity: Field;
  /** The weights, if they are for the continuity equation alone. */
  readonly porosity?: Field;
  readonly pores?: Pores;
  /** Before the start: these paths are to end where the water does. */
  confine?(paths: Characteristics): void;
  /** Collective. Lets user code change the weights: for the initial state, and first of all in a step. */
  askUser?(isInitial: boolean): void;
  /** Collective, once the open boundaries are known to every rank and before they are prescribed. */
  beginStep?(): void;
  /** Changes the prescribed increments of depth. */
  restrain?(increments: Float64Array): void;
  /** Adds the discharge that a change of the weights squeezes out. */
  addRelease?(tile: Tile, discharges: Field): void;
  /** The weighted counterpart of `createAverager`. Takes addresses. */
  readonly average: (tile: Tile, values: number, average: number) => void;
  /** Collective. Whenever the flow has new values and fresh halos: at the start, and after each step. */
  settle(): void;
}

export type FlatsContext = Omit<ElementContext, 'flats'>;

/** average = M values / capacity, where the mass matrix M has the tiles' present areas, times any porosity. */
export function createWeightedAverager(
  subdomain: Subdomain,
  capacity: Field,
  porosity?: Field,
): WeightedFlats['average'] {
  const { kernels } = subdomain;
  const matrices = new LocalMatrices(subdomain);
  const couplings = subdomain.scratch((tile) => tile.triangleCount);
  const sums = subdomain.scratch((tile) => tile.slotCount);
  return (tile, values, average) => {
    kernels.massCouplings(tile.address, 1, false, 0, 0, couplings);
    kernels.massMatrices(tile.address, 1, couplings, porosity?.at(tile) ?? 0, matrices.address);
    kernels.clearScalars(tile.slotCount, sums);
    kernels.addLocalProduct(tile.address, 1, matrices.address, values, 1, sums);
    kernels.divideEach(tile.ownedCount, capacity.at(tile), sums);
    kernels.copyScalars(tile.ownedCount, sums, average);
  };
}

/**
 * Returns what tells every rank the weight of each open segment, which is that of its triangle. That is collective, and
 * returns the weighted area of each open boundary point.
 */
export function createWeightSharer(
  subdomain: Subdomain,
  open: OpenBoundaries,
  weights: Field,
  area: Field,
): () => (row: number) => number {
  const { starStart, star, twin } = subdomain.mesh;
  const table = subdomain.nodeTable(open.nodes, 2);
  const places = table.rows.map((row) => {
    const node = open.nodes[row];
    const tile = subdomain.tileOf(node);
    const side = star.subarray(starStart[node], starStart[node + 1]).find((corner) => twin[corner] < 0) ?? 0;
    return [weights.offset(tile) + tile.triangles.indexOf(Math.floor(side / 3)), subdomain.slotOf(node)];
  });
  const areaAt = (row: number): number => table.all[2 * row + 1];
  return () => {
    places.forEach(([triangle, slot], k) => table.own.set([weights.values[triangle], area.values[slot]], 2 * k));
    subdomain.exchangeGhosts([], [table]);
    for (let row = 0; row < open.nodes.length; row++) open.segmentWeights[row] = table.all[2 * row];
    return areaAt;
  };
}
