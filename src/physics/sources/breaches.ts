// Breaches lower the bottom at the start of a step. The depth stays, and so does the volume of water.
import type { Case } from '../../model/case.js';
import { seconds } from '../../model/schedule.js';
import { encloses, lengthOf, middlePart, outlineRound } from '../../model/structures/breach-outline.js';
import type { Breach } from '../../model/structures/breaches.js';
import { findSeats, Gauges, type Readings } from './gauges.js';
import type { SourcePlanner, StructureState } from './sources.js';

/** A breach that widens reaches its floor in this share of its duration. */
const DEEPENING_SHARE = 0.1;
/** In metres. TELEMAC counts any depth as wet, but it drops the fluxes that would leave smaller traces than this. */
const TRACE = 1e-16;
const FILM = 1e-3;

/** A breach in the course of a run. */
class Opening {
  /** Unknown while it waits for a level, and infinite if it never comes. */
  start: number | undefined;
  /** The nodes that it now holds. */
  nodes: readonly number[];
  /** The length of axis that it will cover from the next step. */
  private length: number | undefined;
  private covered: number | undefined;
  private isComplete = false;
  private level: number | undefined;

  constructor(
    private readonly model: Case,
    readonly breach: Breach,
  ) {
    const { trigger, nodes, firstLength } = breach;
    if (trigger.kind === 'time') this.start = trigger.time > 0 ? trigger.time : Infinity;
    this.nodes = nodes;
    this.length = firstLength;
    this.widen();
  }

  get probes(): readonly number[] {
    const { trigger } = this.breach;
    if (this.start !== undefined) return [];
    return trigger.kind === 'node level' ? [trigger.node] : this.nodes;
  }

  isTriggered(flow: Readings): boolean {
    const { trigger } = this.breach;
    if (trigger.kind === 'time' || this.start !== undefined) return false;
    if (trigger.kind === 'node level') return flow.level(trigger.node) > trigger.level;
    return this.meanLevel(flow, TRACE) > trigger.level;
  }

  /** Whether only the films on its slopes, which count as wet in TELEMAC, have triggered it. */
  isTriggeredByFilms(flow: Readings): boolean {
    const { trigger } = this.breach;
    return trigger.kind === 'mean level' && !(this.meanLevel(flow, FILM) > trigger.level);
  }

  get state(): StructureState | undefined {
    const { breach, start, level } = this;
    return start === undefined || level === undefined ? undefined : { name: breach.name, start, level };
  }

  /** Returns the level to which its nodes fall at this time, unless it is yet to open or has finished. */
  advance(time: number): number | undefined {
    const { axis, duration, firstLength, crest, floor } = this.breach;
    if (this.isComplete || this.start === undefined || time <= this.start) return undefined;
    const progress = Math.min(1, (time - this.start) / duration);
    this.widen();
    if (firstLength !== undefined) {
      const whole = lengthOf(axis);
      this.length = progress === 1 ? whole : firstLength + progress * (whole - firstLength);
    }
    this.isComplete = progress === 1 && this.covered === this.length;
    const deepened = firstLength === undefined ? progress : progress / DEEPENING_SHARE;
    this.level = deepened >= 1 ? floor : crest + deepened * (floor - crest);
    return this.level;
  }

  /** Of the nodes that are deeper than this. Without any, it is not a number. */
  private meanLevel(flow: Readings, least: number): number {
    const wet = this.nodes.filter((node) => flow.depth(node) > least);
    return wet.reduce((sum, node) => sum + flow.level(node), 0) / wet.length;
  }

  private widen(): void {
    if (this.length === undefined || this.length === this.covered) return;
    const { x, y } = this.model.mesh;
    const outline = outlineRound(middlePart(this.breach.axis, this.length), this.breach.width);
    this.nodes = this.breach.nodes.filter((node) => encloses(outline, x[node], y[node]));
    this.covered = this.length;
  }
}

export const planBreaches: SourcePlanner = (model, warn) => {
  if (!model.breaches?.length) return undefined;
  const openings = model.breaches.map((breach) => new Opening(model, breach));
  const levels = new Map(model.breaches.flatMap(({ nodes }) => nodes.map((node) => [node, model.bottom[node]])));
  let movedAt = NaN;

  function look(gauges: Gauges, time: number): void {
    gauges.read();
    for (const opening of openings.filter((each) => each.isTriggered(gauges))) {
      const { name } = opening.breach;
      opening.start = time > 0 ? time : Infinity;
      if (time <= 0) {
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
        if ((levels.get(node) ?? level) <= level) continue;
        levels.set(node, level);
        fallen = true;
      }
    }
    return fallen;
  }
  // A continued run takes up each breach where its clock has brought it.
  lower(model.initial.time);

  return (context) => {
    const { subdomain, bottom } = context;
    const seats = findSeats(subdomain, [...levels.keys()]);
    const gauges = new Gauges(
      context,
      openings.flatMap(({ probes }) => probes),
    );
    const applyLevels = (): void => {
      for (const tile of subdomain.tiles) {
        const fallen = seats[tile.index].filter(
          ({ node, slot }) => bottom.values[tile.firstSlot + slot] !== levels.get(node),
        );
        for (const { node, slot } of fallen) bottom.values[tile.firstSlot + slot] = levels.get(node) ?? NaN;
        if (fallen.length > 0) for (const listener of subdomain.bottomListeners) listener(tile);
      }
    };
    applyLevels();
    subdomain.outputs.set('bottom', () => bottom);
    return {
      moveBed(time) {
        if (time === movedAt) return false;
        movedAt = time;
        if (time >= 0 && openings.some(({ start }) => start === undefined)) look(gauges, time);
        const fallen = lower(time);
        if (fallen) applyLevels();
        return fallen;
      },
      states: () => openings.flatMap(({ state }) => state ?? []),
    };
  };
};
