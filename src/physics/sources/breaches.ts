// Breaches lower the bottom at the start of a step. The depth stays, and so does the volume of water.
import { bottomNow } from '../../model/bed-now.js';
import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import { seconds } from '../../model/schedule.js';
import { encloses, lengthOf, middlePart, outlineRound } from '../../model/structures/breach-outline.js';
import { type Breach, opensAt } from '../../model/structures/breaches.js';
import { findSeats, Gauges, type Readings } from './gauges.js';
import type { SourcePlanner, StructureState } from './sources.js';

/** A breach that widens reaches its floor in this share of its duration. */
const DEEPENING_SHARE = 0.1;
/** In metres. TELEMAC counts any depth as wet, but it drops the fluxes that would leave smaller traces than this. */
const TRACE = 1e-16;
const FILM = 1e-3;
const LEVELS = 'bottom of the breaches';

/**
 * What lasts of a breach, with NaN for what is not known yet. START is infinite if it never comes. COVERED is the length
 * of axis that it holds, and LENGTH that which it will hold from the next step. CREST is the level that it falls from.
 */
const [START, COVERED, LENGTH, CREST, LEVEL, IS_COMPLETE, STATE_SIZE] = Array(7).keys();

/** A breach in the course of a run. */
class Opening {
  private readonly past: Float64Array;
  private held: { readonly length: number; readonly nodes: readonly number[] } | undefined;

  constructor(
    private readonly model: Case,
    readonly breach: Breach,
  ) {
    const { name, trigger, firstLength = NaN, crest } = breach;
    this.past = lasting(model).numbers(`state of ${name}`, STATE_SIZE);
    this.past.set([NaN, firstLength, firstLength, crest, NaN, 0]);
    if (trigger.kind === 'time') this.startAt(trigger.time);
  }

  get isWaiting(): boolean {
    return Number.isNaN(this.past[START]);
  }

  /** The nodes that it now holds. */
  get nodes(): readonly number[] {
    const { axis, width, firstLength, nodes } = this.breach;
    if (firstLength === undefined) return nodes;
    const length = this.past[COVERED];
    if (this.held?.length !== length) {
      const { x, y } = this.model.mesh;
      const outline = outlineRound(middlePart(axis, length), width);
      this.held = { length, nodes: nodes.filter((node) => encloses(outline, x[node], y[node])) };
    }
    return this.held.nodes;
  }

  /** Returns whether it will open. */
  startAt(time: number): boolean {
    const opens = opensAt(this.model, time);
    this.past[START] = opens ? time : Infinity;
    return opens;
  }

  get probes(): readonly number[] {
    const { trigger } = this.breach;
    if (!this.isWaiting) return [];
    return trigger.kind === 'node level' ? [trigger.node] : this.nodes;
  }

  isTriggered(flow: Readings): boolean {
    const { trigger } = this.breach;
    if (trigger.kind === 'time' || !this.isWaiting) return false;
    if (trigger.kind === 'node level') return flow.level(trigger.node) > trigger.level;
    return this.meanLevel(flow, TRACE) > trigger.level;
  }

  /** Whether only the films on its slopes, which count as wet in TELEMAC, have triggered it. */
  isTriggeredByFilms(flow: Readings): boolean {
    const { trigger } = this.breach;
    return trigger.kind === 'mean level' && !(this.meanLevel(flow, FILM) > trigger.level);
  }

  get state(): StructureState | undefined {
    const [start, level] = [this.past[START], this.past[LEVEL]];
    return Number.isNaN(level) ? undefined : { name: this.breach.name, start, level };
  }

  /** Returns the level to which its nodes fall at this time, unless it is yet to open or has finished. */
  advance(time: number): number | undefined {
    const { axis, duration, firstLength, floor } = this.breach;
    const { past } = this;
    if (past[IS_COMPLETE] || !(time > past[START])) return undefined;
    const progress = Math.min(1, (time - past[START]) / duration);
    past[COVERED] = past[LENGTH];
    if (firstLength !== undefined) {
      const whole = lengthOf(axis);
      past[LENGTH] = progress === 1 ? whole : firstLength + progress * (whole - firstLength);
    }
    past[IS_COMPLETE] = Number(progress === 1 && Object.is(past[COVERED], past[LENGTH]));
    const deepened = firstLength === undefined ? progress : progress / DEEPENING_SHARE;
    past[LEVEL] = deepened >= 1 ? floor : past[CREST] + deepened * (floor - past[CREST]);
    return past[LEVEL];
  }

  /** Of the nodes that are deeper than this. Without any, it is not a number. */
  private meanLevel(flow: Readings, least: number): number {
    const wet = this.nodes.filter((node) => flow.depth(node) > least);
    return wet.reduce((sum, node) => sum + flow.level(node), 0) / wet.length;
  }
}

export const planBreaches: SourcePlanner = (model, warn) => {
  if (!model.breaches?.length) return undefined;
  const openings = model.breaches.map((breach) => new Opening(model, breach));
  const nodes = [...new Set(model.breaches.flatMap((breach) => breach.nodes))];
  const rowOf = new Map(nodes.map((node, row) => [node, row]));
  const levels = lasting(model).numbers(LEVELS, nodes.length);
  const takeLevels = (): void => levels.set(nodes.map((node) => bottomNow(model)[node]));
  takeLevels();
  let movedAt = NaN;

  function look(gauges: Gauges, time: number): void {
    gauges.read();
    for (const opening of openings.filter((each) => each.isTriggered(gauges))) {
      const { name } = opening.breach;
      if (!opening.startAt(time)) {
        warn(`The control level of ${name} is already passed at time 0. As in TELEMAC, it then never opens.`);
      } else if (opening.isTriggeredByFilms(gauges)) {
        warn(
          `At time ${seconds(time)}, films thinner than 1 mm raised the mean level of ${name} above its control level, ` +
            'and it starts to open, as in TELEMAC. A control node in deep water avoids that.',
        );
      }
    }
  }

  /** Returns whether any level has fallen. */
  function lower(time: number): boolean {
    let fallen = false;
    for (const opening of openings) {
      const level = opening.advance(time);
      if (level === undefined) continue;
      for (const node of opening.nodes) {
        const row = rowOf.get(node) as number;
        if (levels[row] <= level) continue;
        levels[row] = level;
        fallen = true;
      }
    }
    return fallen;
  }
  // The stepper is built on the bottom as it now is, before the rest of a saved state is put back. Without one, a
  // continued run takes up each breach where its clock has brought it.
  const saved = model.restart?.parts.get(LEVELS);
  if (saved?.length === levels.length) levels.set(saved);
  else lower(model.initial.time);

  return (context) => {
    const { subdomain, bottom } = context;
    const seats = findSeats(subdomain, nodes);
    const gauges = new Gauges(
      context,
      openings.flatMap(({ probes }) => probes),
    );
    const applyLevels = (): void => {
      for (const tile of subdomain.tiles) {
        const fallen = seats[tile.index].filter(
          ({ row, slot }) => bottom.values[tile.firstSlot + slot] !== levels[row],
        );
        for (const { row, slot } of fallen) bottom.values[tile.firstSlot + slot] = levels[row];
        if (fallen.length > 0) for (const listener of subdomain.bottomListeners) listener(tile);
      }
    };
    applyLevels();
    subdomain.userBedListeners.bottom.push(takeLevels);
    subdomain.outputs.set('bottom', () => bottom);
    return {
      moveBed(time) {
        if (time === movedAt) return false;
        movedAt = time;
        if (time >= 0 && openings.some(({ isWaiting }) => isWaiting)) look(gauges, time);
        const fallen = lower(time);
        if (fallen) applyLevels();
        return fallen;
      },
      states: () => openings.flatMap(({ state }) => state ?? []),
    };
  };
};
