import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';
import type { LinearOperator, Vector } from '../linear/operator.js';
import type { Fixed } from './boundary.js';
import type { Dispersion } from './dispersion.js';
import type { PointMomentum } from './momentum.js';

/** The matrices of the triangles, which the equations assemble. */
export interface CoupledParts {
  readonly momentum: PointMomentum;
  readonly matrices: Field;
  readonly dispersion?: Dispersion;
}

/**
 * The matrix of continuity and momentum for (dh, u), applied triangle by triangle. The row of a prescribed unknown is
 * its diagonal alone, and so is its column.
 */
export class CoupledOperator implements LinearOperator {
  readonly diagonal: Vector;
  /** For each tile and each part. */
  readonly fixed: (readonly (readonly Fixed[])[])[];
  /** With C-U preconditioning, the factor of each row of continuity. */
  private readonly weights?: Field;
  private readonly weighted: Vector;
  private readonly held: number[] = [];

  constructor(
    private readonly context: ElementContext,
    private readonly parts: CoupledParts,
  ) {
    const { subdomain, model } = context;
    this.diagonal = [subdomain.nodeField(1), parts.momentum.diagonal];
    this.fixed = subdomain.tiles.map(() => []);
    this.weights = model.settings['C-U PRECONDITIONING'] ? subdomain.nodeField(1) : undefined;
    this.weighted = this.createVector();
  }

  createVector(): Vector {
    return [this.context.subdomain.workField(1), this.parts.momentum.space.vectors()];
  }

  ownCount(tile: Tile, part: number): number {
    return part === 0 ? tile.ownedCount : 2 * this.parts.momentum.space.ownCount(tile);
  }

  /** Once the tile's momentum is assembled. */
  complete(tile: Tile): void {
    const { subdomain, model, clock, depth } = this.context;
    const { kernels } = subdomain;
    const { settings } = model;
    const { space, couplings, boundary } = this.parts.momentum;
    const [storage] = this.diagonal;
    const [, cells, count] = space.on(tile);
    storage.block(tile).fill(0);
    kernels.storageDiagonal(cells, count, clock.timeStep, this.consistency(), couplings.at(tile), storage.at(tile));
    this.fixed[tile.index] = [boundary.fixedIncrements(tile), boundary.fixedVelocities(tile)];
    if (!this.weights) return;
    // The two blocks off the diagonal are then of one size.
    const gravity = settings['GRAVITY ACCELERATION'];
    const factor = (gravity * settings['IMPLICITATION FOR DEPTH']) / settings['IMPLICITATION FOR VELOCITY'];
    kernels.celerityWeights(tile.ownedCount, factor, 1 / gravity, depth.at(tile), this.weights.at(tile));
    this.weigh(tile, storage, storage);
  }

  /** From rows of continuity as they are written to those of this operator. */
  weigh(tile: Tile, from: Field, to: Field): void {
    const { kernels } = this.context.subdomain;
    if (this.weights) kernels.multiplyEach(tile.ownedCount, this.weights.at(tile), from.at(tile), to.at(tile));
    else if (from !== to) kernels.copyScalars(tile.ownedCount, from.at(tile), to.at(tile));
  }

  apply(tiles: readonly Tile[], x: Vector, y: Vector): void {
    this.hold(tiles, x);
    this.multiply(tiles, false, x, y);
    for (const tile of tiles) this.weigh(tile, y[0], y[0]);
    this.release(tiles, x, y);
  }

  applyTransposed(tiles: readonly Tile[], x: Vector, y: Vector): void {
    const [increment] = this.weighted;
    this.hold(tiles, x);
    for (const tile of tiles) this.weigh(tile, x[0], increment);
    this.multiply(tiles, true, [increment, x[1]], y);
    this.release(tiles, x, y);
  }

  /** Collective. The product with the equations as they are written: no row is weighed or prescribed. */
  multiply(tiles: readonly Tile[], transposed: boolean, x: Vector, y: Vector): void {
    const { subdomain, model, clock } = this.context;
    const { kernels } = subdomain;
    const { momentum, matrices, dispersion } = this.parts;
    const { space, drag, couplings, carriers } = momentum;
    const share = model.settings['IMPLICITATION FOR VELOCITY'];
    const pull = model.settings['GRAVITY ACCELERATION'] * model.settings['IMPLICITATION FOR DEPTH'];
    const consistency = this.consistency();
    const [[h, u], [continuity, forces]] = [x, y];
    subdomain.exchangeGhosts(x);
    for (const tile of tiles) {
      subdomain.fillHalo(h, tile);
      subdomain.fillHalo(u, tile);
      const [element, cells, count] = space.on(tile);
      kernels.clearScalars(tile.slotCount, continuity.at(tile));
      kernels.multiplyByDrag(space.fullCount(tile), drag.at(tile), u.at(tile), forces.at(tile));
      // prettier-ignore
      kernels.multiplyCoupled(
        element, cells, count, transposed, clock.timeStep, consistency, share, pull, couplings.at(tile),
        carriers.at(tile), matrices.at(tile), h.at(tile), u.at(tile), continuity.at(tile), forces.at(tile),
      );
      dispersion?.addProduct(tile, transposed, u, forces);
    }
  }

  /** Visits the prescribed unknowns of these tiles, always in the same order. */
  forEachFixed(tiles: readonly Tile[], visit: (part: number, index: number, value: number) => void): void {
    for (const tile of tiles) {
      this.fixed[tile.index].forEach((list, part) => {
        for (const { index, value } of list) visit(part, index, value);
      });
    }
  }

  private consistency(): number {
    const { model, clock } = this.context;
    return (1 - model.settings['MASS-LUMPING ON H']) / clock.timeStep;
  }

  private hold(tiles: readonly Tile[], x: Vector): void {
    let count = 0;
    this.forEachFixed(tiles, (part, index) => {
      this.held[count++] = x[part].values[index];
      x[part].values[index] = 0;
    });
  }

  private release(tiles: readonly Tile[], x: Vector, y: Vector): void {
    let count = 0;
    this.forEachFixed(tiles, (part, index) => {
      x[part].values[index] = this.held[count];
      y[part].values[index] = this.diagonal[part].values[index] * this.held[count++];
    });
  }
}
