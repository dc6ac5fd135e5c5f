import type { Case } from '../../model/case.js';
import type { TracerConditions } from '../../model/tracers/boundary.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { QUALITY_REACTIONS } from '../quality/reactions.js';
import type { Sources } from '../sources/sources.js';
import type { StepClock } from '../step-clock.js';
import { TURBULENCE_REACTIONS } from '../turbulence/reactions.js';
import { TracerBoundary } from './boundary.js';
import { decay } from './decay.js';
import type { Reaction, ReactionStep, ReactionTerms } from './reaction.js';

export interface TracerContext {
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  readonly depth: Field;
  readonly velocity: Field;
  readonly bottom: Field;
  readonly sources: Sources | undefined;
}

export type AttachTracers = (context: TracerContext) => Tracers;

const REACTIONS: readonly Reaction[] = [decay, ...QUALITY_REACTIONS, ...TURBULENCE_REACTIONS];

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
  private readonly steps: readonly ReactionStep[];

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
    const terms = { gain: subdomain.nodeField(values.width), loss: subdomain.nodeField(values.width) };
    this.steps = REACTIONS.flatMap((reaction) => reaction({ ...context, ...terms, model, values, startDepth }) ?? []);
    this.reactions = this.steps.length > 0 ? terms : undefined;
  }

  /**
   * Collective. After the clock is set and the sources and open boundaries have begun the step, and before the flow
   * advances. Refreshes the halos of `values` in every tile, and sets `boundary`.
   */
  beginStep(): void {
    const { subdomain, clock, depth } = this.context;
    subdomain.exchange([this.values], subdomain.tiles);
    this.startDepth.values.set(depth.values);
    this.boundary.beginStep(clock.start + (this.model.method === 'elements' ? clock.timeStep : 0));
  }

  /** Collective. After the flow has advanced, and before `values` changes: fills `reactions` in these tiles. */
  prepareReactions(tiles: readonly Tile[]): void {
    if (!this.reactions) return;
    for (const step of this.steps) step.prepare?.(tiles);
    for (const tile of tiles) {
      this.reactions.gain.block(tile).fill(0);
      this.reactions.loss.block(tile).fill(0);
      for (const step of this.steps) step.add(tile);
    }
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

  /** Collective. Once the depth and `values` are new, and `entered` is set at each point. Counts the step's masses. */
  endStep(): void {
    this.context.subdomain.profiler.enter('tracers');
  }
}
