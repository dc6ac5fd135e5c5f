import { hasHook } from '../../model/user-code.js';
import { wallFriction } from '../../physics/forcing/wall-friction.js';
import { airPressure } from '../../physics/forcing/weather.js';
import { isFixed } from '../../physics/open-boundaries.js';
import { LOCAL_TERMS } from '../../physics/terms.js';
import { densityGradient } from '../../physics/tracers/density.js';
import { viscousDepths } from '../../physics/viscosity.js';
import type { Settings } from '../../steering/settings.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { Block } from '../linear/operator.js';
import type { ElementContext } from './context.js';
import { LocalMatrices } from './local-matrices.js';
import { createBlock, NodalSystem } from './nodal-system.js';
import type { Outcome, Propagation } from './propagation.js';
import { correctsHalfDry, massCouplings, type Part, upwinding } from './weak-forms.js';

const [SEMI_IMPLICIT, ADVECTIVE_PSI, IMPLICIT_N] = [2, 6, 7];
const AXES = [0, 1];
/** Their force is an integral over the node's area already, so the mass matrix must not spread it again. */
const INTEGRAL_TERMS = [airPressure, densityGradient, wallFriction];

/** Whether the advection of velocity is a part of the system, and not a stage before it. */
function advectsImplicitly(settings: Settings): boolean {
  return advectsBy(settings, SEMI_IMPLICIT) || advectsBy(settings, IMPLICIT_N);
}

function advectsBy(settings: Settings, scheme: number): boolean {
  return settings['ADVECTION OF U AND V'] && settings['SCHEME FOR ADVECTION OF VELOCITIES'] === scheme;
}

/** A term of the momentum equation that acts on share x the new velocity + (1 - share) x the old. */
interface SharedTerm {
  readonly share: number;
  /** Puts its local matrices at this address. */
  build(tile: Tile, matrices: number): void;
}

/** Continuity and momentum as one system for (dh, u, v), with the blocks that docs/numerics.md names. */
export class PrimitiveEquations implements Propagation {
  readonly advected: Field;
  readonly advectsItself: boolean;
  readonly increment: Field;
  /** What the mass matrix multiplies. It is `advected` itself but with scheme 6, whose change has a lumped mass. */
  private readonly pushed: Field;
  private readonly system: NodalSystem;
  private readonly storage: Required<Block>;
  /** These three have a block for each axis. */
  private readonly divergence: readonly Required<Block>[];
  private readonly gradient: readonly Required<Block>[];
  private readonly inertia: readonly Required<Block>[];
  /** The drag on the diagonal of the inertia. */
  private readonly resistance: Field;
  /** With C-U preconditioning, the unit in which dh is solved for at each node. */
  private readonly units?: Field;
  private readonly localTerms: readonly ((tile: Tile) => void)[];
  private readonly integralTerms: readonly ((tile: Tile) => void)[];
  private readonly sharedTerms: readonly SharedTerm[];
  private readonly depthCouplings?: Part;
  private readonly velocityCouplings?: Part;
  private readonly depthUpwinding?: Part;
  // Scratch.
  private readonly matrices: LocalMatrices;
  private readonly term: LocalMatrices;
  private readonly force: number;
  private readonly drag: number;
  private readonly slopes: number;
  private readonly vectors: number;

  constructor(private readonly context: ElementContext) {
    const { subdomain, model, open } = context;
    const { settings } = model;
    const block = (): Required<Block> => createBlock(subdomain);
    this.storage = block();
    const [hu, hv] = (this.divergence = AXES.map(block));
    const [uh, vh] = (this.gradient = AXES.map(block));
    const fixedAlike =
      !hasHook(model, 'boundaries') && open.uCode.every((code, row) => isFixed(code) === isFixed(open.vCode[row]));
    this.inertia = fixedAlike ? [block()] : AXES.map(block);
    const [uu, vv = uu] = this.inertia;
    this.system = new NodalSystem(context, [
      [this.storage, hu, hv],
      [uh, uu, undefined],
      [vh, undefined, vv],
    ]);
    this.advectsItself = advectsImplicitly(settings);
    this.increment = this.system.solution[0];
    this.advected = subdomain.workField(2);
    this.pushed = advectsBy(settings, ADVECTIVE_PSI) ? subdomain.workField(2) : this.advected;
    this.resistance = subdomain.nodeField(1);
    this.units = settings['C-U PRECONDITIONING'] ? subdomain.nodeField(1) : undefined;

    this.matrices = new LocalMatrices(subdomain);
    this.term = new LocalMatrices(subdomain);
    const force = (this.force = subdomain.scratch((tile) => 2 * tile.ownedCount));
    const drag = (this.drag = subdomain.scratch((tile) => tile.ownedCount));
    this.slopes = subdomain.scratch((tile) => 2 * tile.triangleCount);
    this.vectors = subdomain.scratch((tile) => 2 * tile.slotCount);
    [this.localTerms, this.integralTerms] = [
      LOCAL_TERMS.filter((term) => !INTEGRAL_TERMS.includes(term)),
      INTEGRAL_TERMS,
    ].map((terms) => terms.flatMap((term) => term({ ...context, force, drag }) ?? []));
    this.sharedTerms = [diffusionTerm, advectionTerm].flatMap((term) => term(context) ?? []);
    this.depthCouplings = massCouplings(context, settings['MASS-LUMPING ON H']);
    this.velocityCouplings = massCouplings(context, settings['MASS-LUMPING ON VELOCITY']);
    this.depthUpwinding = upwinding(context, settings['SUPG OPTION'][1]);
  }

  solve(tiles: readonly Tile[]): Outcome {
    const { system, units, increment } = this;
    const { subdomain } = this.context;
    subdomain.profiler.enter('momentum');
    for (const tile of tiles) this.push(tile);
    subdomain.exchange([this.pushed], tiles);
    subdomain.profiler.enter('assembly');
    system.prescribeVelocities();
    for (const tile of tiles) {
      this.assembleContinuity(tile);
      this.assembleMomentum(tile);
      system.impose(tile);
      if (units) this.changeUnits(tile, units);
    }
    subdomain.profiler.enter('solver');
    return system.solve(tiles, (tile) => {
      if (!units) return;
      subdomain.kernels.multiplyEach(tile.ownedCount, units.at(tile), increment.at(tile), increment.at(tile));
    });
  }

  preview(tile: Tile, velocity: Field): void {
    this.copyVelocity(tile, tile.ownedCount, velocity.at(tile));
  }

  apply(tile: Tile, fluxes: number): number {
    const { subdomain, model, velocity, flowDepth } = this.context;
    const { kernels } = subdomain;
    if (model.settings['CONTINUITY CORRECTION']) this.system.correctOutflows(tile);
    if (fluxes) {
      const share = model.settings['IMPLICITATION FOR VELOCITY'];
      this.copyVelocity(tile, tile.slotCount, this.vectors);
      kernels.blendVelocities(tile.slotCount, share, velocity.at(tile), this.vectors);
      kernels.advectiveFluxes(tile.address, flowDepth.at(tile), this.vectors, fluxes);
    }
    return this.copyVelocity(tile, tile.ownedCount, velocity.at(tile));
  }

  keepAsGuess(tile: Tile): void {
    this.system.keepAsGuess(tile);
  }

  private copyVelocity(tile: Tile, count: number, target: number): number {
    const [, u, v] = this.system.solution;
    return this.context.subdomain.kernels.joinVelocity(count, u.at(tile), v.at(tile), target);
  }

  /** Adds the explicit forces to the advected velocity. */
  private push(tile: Tile): void {
    const { subdomain, clock, velocity, sources } = this.context;
    const { force, drag, advected, pushed } = this;
    for (const addTerm of this.localTerms) addTerm(tile);
    sources?.addMomentum(tile, force, drag);
    const start = this.advectsItself || pushed !== advected ? velocity : advected;
    // prettier-ignore
    subdomain.kernels.pushVelocity(
      tile.ownedCount, clock.timeStep, subdomain.area.at(tile), force, drag, start.at(tile),
      pushed.at(tile), this.resistance.at(tile),
    );
  }

  private assembleContinuity(tile: Tile): void {
    const { subdomain, model, clock, velocity, flowDepth, boundaries, sources, flats } = this.context;
    const { kernels } = subdomain;
    const { matrices } = this;
    const [rightSide] = this.system.rightSide;
    const share = model.settings['IMPLICITATION FOR VELOCITY'];
    kernels.clearScalars(tile.slotCount, rightSide.at(tile));
    const [frequency, porosity] = [1 / clock.timeStep, flats?.porosity?.at(tile) ?? 0];
    kernels.massMatrices(tile.address, frequency, this.depthCouplings?.(tile) ?? 0, porosity, matrices.address);
    matrices.assemble(tile, this.storage, frequency);
    const leans = this.depthUpwinding?.(tile) ?? 0;
    for (const axis of AXES) {
      kernels.divergenceMatrices(tile.address, axis, share, flowDepth.at(tile), leans, porosity, matrices.address);
      matrices.addProduct(tile, (share - 1) / share, velocity, axis, rightSide);
      matrices.assemble(tile, this.divergence[axis]);
    }
    flats?.addRelease?.(tile, rightSide);
    boundaries.subtractOutflows(tile, rightSide);
    sources?.addDischarges(tile, rightSide.at(tile));
  }

  private assembleMomentum(tile: Tile): void {
    const { subdomain, model, clock, depth, bottom, velocity } = this.context;
    const { kernels } = subdomain;
    const { matrices, term, vectors } = this;
    const { 'GRAVITY ACCELERATION': gravity, 'IMPLICITATION FOR DEPTH': depthShare } = model.settings;
    const [, ...rightSides] = this.system.rightSide;
    const corrects = correctsHalfDry(model.settings);
    kernels.surfaceSlopes(tile.address, corrects, depth.at(tile), bottom.at(tile), this.slopes, vectors);
    kernels.splitVectors(tile.slotCount, -gravity, vectors, rightSides[0].at(tile), rightSides[1].at(tile));
    for (const addTerm of this.integralTerms) {
      addTerm(tile);
      // prettier-ignore
      kernels.addLoads(
        tile.ownedCount, subdomain.area.at(tile), this.force, this.drag,
        rightSides[0].at(tile), rightSides[1].at(tile), this.resistance.at(tile),
      );
    }

    kernels.massMatrices(tile.address, 1 / clock.timeStep, this.velocityCouplings?.(tile) ?? 0, 0, matrices.address);
    for (const axis of AXES) matrices.addProduct(tile, 1, this.pushed, axis, rightSides[axis]);
    if (this.pushed !== this.advected) {
      // prettier-ignore
      kernels.addLumpedChange(
        tile.ownedCount, clock.timeStep, subdomain.area.at(tile), velocity.at(tile), this.advected.at(tile),
        rightSides[0].at(tile), rightSides[1].at(tile),
      );
    }
    for (const shared of this.sharedTerms) {
      shared.build(tile, term.address);
      for (const axis of AXES) term.addProduct(tile, shared.share - 1, velocity, axis, rightSides[axis]);
      matrices.add(tile, shared.share, term);
    }
    for (const block of this.inertia) {
      matrices.assemble(tile, block, 1 / clock.timeStep);
      kernels.addScaled(tile.ownedCount, 1, this.resistance.at(tile), block.diagonal.at(tile));
    }
    for (const axis of AXES) {
      kernels.gradientMatrices(tile.address, axis, gravity * depthShare, matrices.address);
      matrices.assemble(tile, this.gradient[axis]);
    }
  }

  /** C-U preconditioning: dh in units of sqrt(h / g), so that the blocks off the diagonal are of one size. */
  private changeUnits(tile: Tile, field: Field): void {
    const { subdomain, model, depth } = this.context;
    const { kernels } = subdomain;
    const { settings } = model;
    const factor = Math.sqrt(settings['IMPLICITATION FOR VELOCITY'] / settings['IMPLICITATION FOR DEPTH']);
    const units = field.at(tile);
    const scale = ({ diagonal, entries }: Required<Block>, rows: number, columns: number): void =>
      kernels.scaleBlock(tile.address, rows, columns, diagonal.at(tile), entries.at(tile));
    kernels.celerityScales(tile.slotCount, factor, settings['GRAVITY ACCELERATION'], depth.at(tile), units);
    if (this.depthCouplings) scale(this.storage, units, units);
    for (const block of this.divergence) scale(block, units, 0);
    for (const block of this.gradient) scale(block, 0, units);
    kernels.divideEach(tile.ownedCount, units, this.system.rightSide[0].at(tile));
    kernels.divideEach(tile.ownedCount, units, this.increment.at(tile));
  }
}

function diffusionTerm(context: ElementContext): SharedTerm | undefined {
  const { model, subdomain, mixing } = context;
  const { kernels } = subdomain;
  const constant = model.settings['VELOCITY DIFFUSIVITY'];
  if (!model.settings['DIFFUSION OF VELOCITY'] || (!mixing && constant === 0)) return undefined;
  // TELEMAC takes no more than all of it implicitly here.
  const share = Math.min(1, model.settings['IMPLICITATION FOR DIFFUSION OF VELOCITY']);
  if (!mixing) return { share, build: (tile, matrices) => kernels.diffusionMatrices(tile.address, constant, matrices) };
  const { viscosity } = mixing;
  const sides = subdomain.sideScratch();
  return {
    share,
    build(tile, matrices) {
      const depths = viscousDepths(context, tile);
      kernels.viscousSides(tile.address, viscosity.width, viscosity.at(tile), depths, sides);
      kernels.viscousMatrices(tile.address, sides, depths, matrices);
    },
  };
}

function advectionTerm(context: ElementContext): SharedTerm | undefined {
  const { model, subdomain, advecting } = context;
  if (!advectsImplicitly(model.settings)) return undefined;
  if (advectsBy(model.settings, IMPLICIT_N)) {
    return {
      share: model.settings['IMPLICITATION FOR VELOCITY'],
      build: (tile, matrices) => subdomain.kernels.upwindMatrices(tile.address, advecting.at(tile), matrices),
    };
  }
  const leans = upwinding(context, model.settings['SUPG OPTION'][0]);
  return {
    share: model.settings['IMPLICITATION FOR VELOCITY'],
    build: (tile, matrices) =>
      subdomain.kernels.advectionMatrices(tile.address, advecting.at(tile), leans?.(tile) ?? 0, matrices),
  };
}
