import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { Block } from '../linear/operator.js';

const floatCount = (tile: Tile): number => 3 * (3 * tile.triangleCount + 2);

/** Scratch for the 3 x 3 matrices of one tile's triangles, which the kernels of kernels/elements/operators.ts fill. */
export class LocalMatrices {
  readonly address: number;

  constructor(private readonly subdomain: Subdomain) {
    this.address = subdomain.scratch(floatCount);
  }

  add(tile: Tile, factor: number, other: LocalMatrices): void {
    this.subdomain.kernels.addScaled(floatCount(tile), factor, other.address, this.address);
  }

  /** sums += factor x these matrices x one component of a field, whose halos must be fresh. */
  addProduct(tile: Tile, factor: number, field: Field, component: number, sums: Field): void {
    if (factor === 0) return;
    const values = field.at(tile) + 8 * component;
    this.subdomain.kernels.addLocalProduct(tile.address, factor, this.address, values, field.width, sums.at(tile));
  }

  /** A row that would have a zero on its diagonal gets vacant x the node's area there. */
  assemble(tile: Tile, { diagonal, entries }: Required<Block>, vacant = 0): void {
    const { kernels, area } = this.subdomain;
    kernels.gatherLocalMatrices(tile.address, this.address, vacant, area.at(tile), diagonal.at(tile), entries.at(tile));
  }
}
