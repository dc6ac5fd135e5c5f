import type { MomentumTerm } from '../../physics/momentum-term.js';
import { LOCAL_TERMS } from '../../physics/terms.js';
import { viscosity } from '../../physics/viscosity.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from './context.js';
import { correctsHalfDry } from './weak-forms.js';

const TERMS: readonly MomentumTerm[] = [viscosity, ...LOCAL_TERMS];

/** The momentum equation, node by node: a prediction before the wave equation and a correction after it. */
export class Momentum {
  /** Comes in as the advected velocity. */
  readonly predicted: Field;
  /** The velocity that carries water in the continuity equation. */
  readonly transport: Field;
  /** The velocity that a unit slope of the depth increment takes off. */
  readonly response: Field;
  /** The slope of the free surface in each triangle. */
  readonly slopes: Field;
  /** Scratch for the integral of p times a gradient. */
  readonly integrals: number;
  private readonly force: number;
  private readonly drag: number;
  private readonly terms: readonly ((tile: Tile) => void)[];
  private readonly constants: readonly [number, number, number, number];
  private readonly tidalFlats: boolean;

  constructor(private readonly context: ElementContext) {
    const { subdomain, model } = context;
    const { settings } = model;
    this.predicted = subdomain.nodeField(2);
    this.transport = subdomain.workField(2);
    this.response = subdomain.workField(1);
    this.slopes = subdomain.tileField((tile) => 2 * tile.triangleCount);
    this.integrals = subdomain.scratch((tile) => 2 * tile.slotCount);
    this.force = subdomain.scratch((tile) => 2 * tile.ownedCount);
    this.drag = subdomain.scratch((tile) => tile.ownedCount);
    this.terms = TERMS.flatMap((term) => term({ ...context, force: this.force, drag: this.drag }) ?? []);
    this.tidalFlats = correctsHalfDry(settings);
    this.constants = [
      settings['GRAVITY ACCELERATION'],
      settings['IMPLICITATION FOR DEPTH'],
      settings['IMPLICITATION FOR VELOCITY'],
      settings['FREE SURFACE GRADIENT COMPATIBILITY'],
    ];
  }

  predict(tile: Tile): void {
    const { subdomain, clock, sources, depth, velocity, bottom, boundaries } = this.context;
    const { kernels, area } = subdomain;
    const [gravity, depthImplicitation, velocityImplicitation, compatibility] = this.constants;
    kernels.surfaceSlopes(
      tile.address,
      this.tidalFlats,
      depth.at(tile),
      bottom.at(tile),
      this.slopes.at(tile),
      this.integrals,
    );
    for (const addTerm of this.terms) addTerm(tile);
    sources?.addMomentum(tile, this.force, this.drag);
    // prettier-ignore
    kernels.predictVelocity(
      tile.ownedCount, clock.timeStep, gravity, depthImplicitation, velocityImplicitation, compatibility,
      area.at(tile), this.integrals, this.force, this.drag, velocity.at(tile),
      this.predicted.at(tile), this.transport.at(tile), this.response.at(tile),
    );
    boundaries.imposeVelocity(tile, this.transport, velocityImplicitation);
  }

  /** `integrals` holds those of the depth increment. Returns zero, or NaN when a velocity is not finite. */
  correct(tile: Tile, velocity: Field): number {
    const { subdomain, boundaries } = this.context;
    // prettier-ignore
    const check = subdomain.kernels.correctVelocity(
      tile.ownedCount, subdomain.area.at(tile), this.integrals,
      this.response.at(tile), this.predicted.at(tile), velocity.at(tile),
    );
    boundaries.imposeVelocity(tile, velocity, 1);
    return check;
  }
}
