import { viscousDepths } from '../../physics/viscosity.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';
import { correctsHalfDry, type Part, upwinding } from '../elements/weak-forms.js';
import { createPointAdvection, type PointAdvection, Scheme, velocityScheme } from './advection.js';
import { PointBoundary } from './boundary.js';
import { createPointTerms, type PointTerm } from './forces.js';
import type { VelocitySpace } from './space.js';

const Upwinding = { byLength: 1, byCourant: 2 } as const;

/** The arguments that give a kernel its SUPG vector: the factor of the flow in it, and its constant part. */
type Lean = (tile: Tile) => [number, number];

/** The velocity at the points of an element, and what both formulations make of it in a step (docs/elements.md). */
export class PointMomentum {
  readonly velocity: Field;
  readonly boundary: PointBoundary;
  /** For the scheme of the linear triangle to fill. Without it, the element advects by itself. */
  readonly nodalAdvected?: Field;
  /** The rows, without the slope of the depth increment. `drag` is the part of the diagonal that is in no matrix. */
  readonly diagonal: Field;
  readonly rightSide: Field;
  readonly drag: Field;
  /** In each triangle: the slope of the free surface, area / 12 unless it is lumped, and its points' carriers. */
  readonly slopes: Field;
  readonly couplings: Field;
  readonly carriers: Field;
  /** The velocity that advects. */
  private readonly flow: Field;
  private readonly start: Field;
  private readonly advection: PointAdvection;
  private readonly terms: readonly PointTerm[];
  private readonly shared: readonly Field[];
  private readonly depthLean: Lean;
  private readonly velocityLean?: Lean;
  private readonly scratch: number;
  /** The old velocity less the new, at the nodes. */
  private change?: Field;
  private isNewStep = true;

  /** Without `matrices`, the mass is lumped and the rows are diagonal. */
  constructor(
    private readonly context: ElementContext,
    readonly space: VelocitySpace,
    private readonly matrices?: Field,
  ) {
    const { subdomain, model } = context;
    const { settings } = model;
    const lasting = (): Field => subdomain.keep(space.interpolate(context.velocity, space.vectors()));
    const velocity = (this.velocity = lasting());
    // Without advection TELEMAC never updates the velocity that it upwinds along.
    if (!settings.ADVECTION) this.flow = space.interpolate(context.velocity);
    else this.flow = context.advecting === context.velocity ? velocity : lasting();
    if (context.mixing) {
      context.mixing.gradients = {
        share: () => subdomain.exchange([velocity], subdomain.tiles),
        integrate: (tile, alongX, alongY) =>
          subdomain.kernels.integratePointGradients(...space.on(tile), velocity.at(tile), alongX, alongY),
      };
    }
    this.start = space.vectors();
    this.diagonal = space.vectors();
    this.rightSide = space.vectors();
    this.drag = space.scalars();
    this.slopes = subdomain.tileField((tile) => 2 * tile.triangleCount);
    this.couplings = subdomain.tileField((tile) => tile.triangleCount);
    this.carriers = subdomain.tileField((tile) => 4 * space.size * tile.triangleCount);
    this.scratch = space.scratch(2);
    this.boundary = new PointBoundary(context, space);
    this.advection = createPointAdvection(context, space, { velocity, flow: this.flow, advected: this.start });
    this.nodalAdvected = this.advection.nodal;
    this.terms = createPointTerms(context, {
      space,
      velocity,
      start: this.start,
      drag: this.drag,
      rightSide: this.rightSide,
    });
    const fields = [velocity, this.flow, this.nodalAdvected ?? velocity, ...this.terms.flatMap(({ shared }) => shared)];
    this.shared = [...new Set(fields)];
    this.depthLean = createLean(context, settings['SUPG OPTION'][1]);
    if (velocityScheme(settings) === Scheme.implicit)
      this.velocityLean = createLean(context, settings['SUPG OPTION'][0]);
  }

  /** Collective. A change of the velocity at the nodes is linear between them. */
  adoptNodes(): void {
    const { space, velocity, flow, context, scratch } = this;
    const { subdomain } = context;
    const { kernels, tiles } = subdomain;
    const change = (this.change ??= subdomain.nodeField(2));
    for (const tile of tiles) {
      kernels.takeNodes(tile.ownedCount, space.places, velocity.at(tile), change.at(tile));
      kernels.addScaled(2 * tile.ownedCount, -1, context.velocity.at(tile), change.at(tile));
    }
    subdomain.exchange([change], tiles);
    const followers = flow === velocity || !context.model.settings.ADVECTION ? [velocity] : [velocity, flow];
    for (const tile of tiles) {
      kernels.clearScalars(2 * space.fullCount(tile), scratch);
      kernels.interpolateVectors(...space.on(tile), change.at(tile), scratch);
      for (const field of followers) kernels.addScaled(2 * space.ownCount(tile), -1, scratch, field.at(tile));
    }
  }

  /** Collective. Comes before the tiles are assembled. */
  prepare(tiles: readonly Tile[]): void {
    const { subdomain } = this.context;
    subdomain.profiler.enter('momentum');
    for (const tile of tiles) for (const term of this.terms) term.measure?.(tile);
    // Idle tiles too, as a characteristic may pass through them.
    subdomain.exchange(this.shared, subdomain.tiles);
    if (this.isNewStep) this.boundary.addCurvedOutflows(tiles, this.velocity);
    this.isNewStep = false;
    subdomain.profiler.enter('advection');
    this.advection.advect(tiles);
    if (this.advection.ownOnly && this.matrices) subdomain.exchange([this.start], tiles);
    subdomain.profiler.enter('assembly');
  }

  /** Fills the rows but for `close`, and the values of the triangles. */
  assemble(tile: Tile): void {
    const { space, context, scratch } = this;
    const { subdomain, model, clock, depth, flowDepth, bottom, mixing } = context;
    const { kernels } = subdomain;
    const { settings } = model;
    const cells = space.on(tile);
    const [flow, velocity, matrices] = [this.flow.at(tile), this.velocity.at(tile), this.matrices?.at(tile) ?? 0];
    const [diagonal, rightSide] = [this.diagonal.at(tile), this.rightSide.at(tile)];
    const halfDry = correctsHalfDry(settings);
    kernels.surfaceSlopes(tile.address, halfDry, depth.at(tile), bottom.at(tile), this.slopes.at(tile), scratch);
    kernels.massCouplings(tile.address, 1, halfDry, depth.at(tile), bottom.at(tile), this.couplings.at(tile));
    kernels.findCarriers(...cells, ...this.depthLean(tile), flow, flowDepth.at(tile), this.carriers.at(tile));

    for (const field of [this.diagonal, this.rightSide, this.drag]) field.block(tile).fill(0);
    for (const term of this.terms) term.add(tile);
    const diffuses = settings['DIFFUSION OF VELOCITY'];
    const constant = diffuses && !mixing ? settings['VELOCITY DIFFUSIVITY'] : 0;
    const viscousShare = Math.min(matrices ? 1 : Infinity, settings['IMPLICITATION FOR DIFFUSION OF VELOCITY']);
    // prettier-ignore
    kernels.assembleInertia(
      ...cells, clock.timeStep, matrices ? 1 - settings['MASS-LUMPING ON VELOCITY'] : 0, constant, viscousShare,
      this.couplings.at(tile), this.start.at(tile), velocity, matrices, diagonal, rightSide,
    );
    if (diffuses && mixing) {
      // prettier-ignore
      kernels.assemblePointViscosity(
        ...cells, viscousShare, mixing.viscosity.width, mixing.viscosity.at(tile), viscousDepths(context, tile),
        velocity, matrices, diagonal, rightSide,
      );
    }
    if (this.velocityLean) {
      // prettier-ignore
      kernels.assembleAdvection(
        ...cells, settings['IMPLICITATION FOR VELOCITY'], ...this.velocityLean(tile), flow, velocity, scratch,
        matrices, diagonal, rightSide,
      );
    }
    if (velocityScheme(settings) === Scheme.implicitN) {
      const share = settings['IMPLICITATION FOR VELOCITY'];
      kernels.assembleUpwinding(cells[1], cells[2], share, flow, velocity, matrices, diagonal, rightSide);
    }
    const { load } = this.advection;
    if (load) kernels.addScaled(2 * space.ownCount(tile), 1, load.at(tile), rightSide);
    kernels.integrateSlopes(...cells, -settings['GRAVITY ACCELERATION'], this.slopes.at(tile), rightSide);
  }

  close(tile: Tile): void {
    const { space, drag, velocity, diagonal, rightSide } = this;
    // prettier-ignore
    space.subdomain.kernels.closeRows(
      space.ownCount(tile), drag.at(tile), velocity.at(tile), diagonal.at(tile), rightSide.at(tile),
    );
  }

  /** After a sub-iteration: `fresh` is its velocity, whose values at the nodes go to `nodal`. */
  preview(tile: Tile, fresh: Field, nodal: Field): void {
    const { space, flow, context } = this;
    const { kernels } = context.subdomain;
    const share = context.model.settings['IMPLICITATION FOR VELOCITY'];
    kernels.takeNodes(tile.ownedCount, space.places, fresh.at(tile), nodal.at(tile));
    kernels.copyScalars(2 * space.ownCount(tile), fresh.at(tile), flow.at(tile));
    kernels.blendVelocities(space.ownCount(tile), share, this.velocity.at(tile), flow.at(tile));
  }

  /** Ends the step with the velocity `fresh`. Returns zero, or NaN when it is not finite. */
  accept(tile: Tile, fresh: Field): number {
    const { space, flow, velocity, context } = this;
    const { kernels } = context.subdomain;
    const floats = 2 * space.ownCount(tile);
    kernels.takeNodes(tile.ownedCount, space.places, fresh.at(tile), context.velocity.at(tile));
    kernels.copyScalars(floats, fresh.at(tile), velocity.at(tile));
    if (context.advecting !== context.velocity) kernels.copyScalars(floats, fresh.at(tile), flow.at(tile));
    this.isNewStep = true;
    return 0 * kernels.innerProduct(floats, fresh.at(tile), fresh.at(tile));
  }
}

function createLean(context: ElementContext, option: number): Lean {
  const constant: Part | undefined = option === Upwinding.byLength ? upwinding(context, option) : undefined;
  return (tile) => [option === Upwinding.byCourant ? context.clock.timeStep / 2 : 0, constant?.(tile) ?? 0];
}
