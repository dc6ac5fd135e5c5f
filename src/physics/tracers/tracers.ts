import type { Case } from '../../model/case.js';
import type { TracerConditions } from '../../model/tracers/boundary.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { givenTime } from '../given-time.js';
import type { OpenBoundaries } from '../open-boundaries.js';
import { QUALITY_REACTIONS } from '../quality/reactions.js';
import type { Sources } from '../sources/sources.js';
import type { StepClock } from '../step-clock.js';
import { TURBULENCE_REACTIONS } from '../turbulence/reactions.js';
import { TracerBoundary } from './boundary.js';
import { decay } from './decay.js';
import { Ledger, type TracerBalance } from './ledger.js';
import type { Reaction, ReactionStep, ReactionTerms } from './reaction.js';
import { userTerms } from './user-terms.js';

export interface TracerContext {
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  readonly depth: Field;
  readonly velocity: Field;
  readonly bottom: Field;
  readonly sources: Sources | undefined;
  readonly open?: Pick<OpenBoundaries, 'user'>;
  /** What the depth is multiplied by for the volume, where that is not the subdomain's area. */
  readonly storageArea?: Field;
  /** Of oil that dissolves. */
  readonly spilling?: Reaction;
}

export type AttachTracers = (context: TracerContext) => Tracers;

const REACTIONS: readonly Reaction[] = [decay, ...QUALITY_REACTIONS, ...TURBULENCE_REACTIONS, userTerms];

/** Returns nothing for a model without tracers. */
export function planTracers(model: Case): AttachTracers | undefined {
  const conditions = model.tracerConditions;
  return conditions && ((context) => new Tracers(model, conditions, context));
}

/**
 * The tracers on one subdomain: all but their advection and diffusion, which the method does to `values`. The methods
 * come in the order of a step. The water that sources add and take is in `Sources.addFlows`.
 */
export class Tracers {
  readonly count: number;
  /** Persistent. The tracers side by side, then one of zeros if that makes the width even. */
  readonly values: Field;
  /** At the start of the step, with fresh halos. */
  readonly startDepth: Field;
  readonly boundary: TracerBoundary;
  /** Nothing, where no tracer reacts. */
  readonly reactions: ReactionTerms | undefined;
  private readonly terms: ReactionTerms;
  private readonly steps: readonly ReactionStep[];
  private reactedTiles: readonly Tile[] = [];
  /** The places of the tracers that lie on the bed, and if there are any, `values` at the start of the step. */
  private readonly settled: readonly number[];
  private readonly startValues: Field | undefined;
  private readonly ledger: Ledger;

  constructor(
    private readonly model: Case,
    conditions: TracerConditions,
    private readonly context: TracerContext,
  ) {
    const { subdomain } = context;
    const initial = (model.tracers ?? []).map((tracer) => tracer.initial);
    this.count = initial.length;
    if (this.count % 2) initial.push(new Float64Array(model.mesh.nodeCount));
    const values = (this.values = subdomain.keep(subdomain.load(...initial)));
    subdomain.outputs.set('tracers', () => values);
    const startDepth = (this.startDepth = subdomain.nodeField(1));
    this.boundary = new TracerBoundary(model, conditions, context, values);
    const terms = (this.terms = { gain: subdomain.nodeField(values.width), loss: subdomain.nodeField(values.width) });
    this.steps = [...REACTIONS, context.spilling].flatMap(
      (reaction) => reaction?.({ ...context, ...terms, model, values, startDepth }) ?? [],
    );
    this.reactions = this.steps.length > 0 ? terms : undefined;
    this.settled = (model.tracers ?? []).flatMap(({ settled }, k) => (settled ? k : []));
    if (this.settled.length > 0) this.startValues = subdomain.nodeField(values.width);
    this.ledger = new Ledger(model, context, values, this.boundary);
  }

  /**
   * After the clock is set and the sources have begun the step, and before the flow advances: sets `boundary`. With finite elements it is collective, and
   * refreshes the halos of `values` in every tile. Finite volumes leave those fresh themselves.
   */
  beginStep(): void {
    const { model } = this;
    const { subdomain, clock, depth } = this.context;
    if (model.method === 'elements') subdomain.exchange([this.values], subdomain.tiles);
    this.startDepth.values.set(depth.values);
    this.startValues?.values.set(this.values.values);
    this.boundary.beginStep(givenTime(model, clock));
    this.ledger.beginStep();
  }

  /** Collective. After the flow has advanced, and before `values` changes: fills `reactions` in these tiles. */
  prepareReactions(tiles: readonly Tile[]): void {
    if (!this.reactions) return;
    this.reactedTiles = [...tiles];
    for (const step of this.steps) step.prepare?.(tiles);
    for (const tile of tiles) {
      this.reactions.gain.block(tile).fill(0);
      this.reactions.loss.block(tile).fill(0);
      for (const step of this.steps) step.add(tile);
    }
    for (const step of this.steps) step.finish?.();
  }

  /** Adds to the own slots at this address, of the width of `values`, what the inflow of `Sources.addFlows` brings. */
  addLoad(tile: Tile, load: number): void {
    this.context.sources?.addLoad(tile, load);
  }

  /** For a method that has no matrix to put the reactions in: T = (T + dt gain) / (1 + dt loss). */
  react(tile: Tile): void {
    if (!this.reactions) return;
    const { subdomain, clock } = this.context;
    const { values } = this;
    const { gain, loss } = this.reactions;
    // prettier-ignore
    subdomain.kernels.applyReactions(
      values.width * tile.ownedCount, clock.timeStep, gain.at(tile), loss.at(tile), values.at(tile),
    );
  }

  /** Once `values` is new, `entered` is set at each point, and with finite elements the depth has fresh halos. */
  endStep(): void {
    if (this.startValues) this.restoreSettled(this.startValues);
    this.ledger.endStep(this.reactions, this.reactedTiles, this.steps);
  }

  /** Collective. Nothing without MASS-BALANCE. */
  balances(): TracerBalance[] | undefined {
    return this.ledger.balances();
  }

  /** The method moves all the tracers alike. This takes back what it did to those on the bed. */
  private restoreSettled(starts: Field): void {
    const { subdomain, clock } = this.context;
    const { values } = this;
    const { gain, loss } = this.terms;
    const reacted = new Set(this.reactedTiles);
    for (const tile of subdomain.tiles) {
      const timeStep = reacted.has(tile) ? clock.timeStep : 0;
      for (const k of this.settled) {
        const at = (field: Field): number => field.at(tile) + 8 * k;
        subdomain.kernels.reactInPlace(
          tile.nodeCount,
          values.width,
          timeStep,
          at(starts),
          at(gain),
          at(loss),
          at(values),
        );
      }
    }
  }
}
