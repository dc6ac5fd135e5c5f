// Weirs of type 2. Each stretch between two points of the crest moves water between the nodes beside them.
import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import type { CrestPoint } from '../../model/structures/weirs.js';
import { Link, spreadsSources, type Structure, type StructureMaker } from './link.js';

const COEFFICIENT = 0.4;
const RELAXATION = 0.5;
/** In metres: the crest stands at least this far above either bed, and shallower water does not spill. */
const LEAST_HEIGHT = 0.01;
/** In metres. A crest that rises less is level, where the integral of a sloping one would lose its digits. */
const LEAST_RISE = 1e-6;

/**
 * The mean discharge a metre, over a crest that rises evenly from `lowest` to `highest`. Below 3 low - 2 high it is
 * drowned, with q = (low - crest) sqrt(2 g (high - low)). From there up to `high`, q = 0.4 sqrt(2 g) (high - crest)^1.5.
 */
export function slopingCrestLaw(high: number, low: number, lowest: number, highest: number, gravity: number): number {
  const drownedBelow = 3 * low - 2 * high;
  const head = (crest: number): number => Math.max(0, high - crest);
  const drowned = (crest: number): number => (low - crest) * Math.sqrt(high - low);
  const rise = highest - lowest;
  const scale = Math.sqrt(2 * gravity);
  if (rise < LEAST_RISE) return scale * (lowest < drownedBelow ? drowned(lowest) : COEFFICIENT * head(lowest) ** 1.5);
  const change = Math.min(highest, Math.max(lowest, drownedBelow));
  const free = (COEFFICIENT * (head(change) ** 2.5 - head(highest) ** 2.5)) / 2.5;
  return (scale * ((change - lowest) * drowned((lowest + change) / 2) + free)) / rise;
}

export const crestWeirs: StructureMaker = (model) =>
  (model.crestWeirs ?? []).flatMap(({ name, points }) =>
    points.slice(1).map((point, k) => stretch(model, name, k, [points[k], point])),
  );

function stretch(model: Case, name: string, index: number, ends: readonly CrestPoint[]): Structure {
  const gravity = model.settings['GRAVITY ACCELERATION'];
  const length = Math.hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y);
  const links = ends.map(({ sides }) => new Link(name, [sides[0][0], sides[1][0]], spreadsSources(model), 2));
  const [sideA, sideB] = [0, 1].map((side) => ends.flatMap(({ sides }) => sides[side]));
  const mean = (nodes: readonly number[], value: (node: number) => number): number =>
    nodes.reduce((sum, node) => sum + value(node), 0) / nodes.length;
  const last = lasting(model)
    .numbers(`discharge of stretch ${index + 1} of ${name}`, 1)
    .fill(NaN);
  return {
    links,
    probes: [...sideA, ...sideB],
    update(flow) {
      const [levelA, levelB] = [sideA, sideB].map((side) => mean(side, (node) => flow.level(node)));
      const [bedA, bedB] = [sideA, sideB].map((side) => mean(side, (node) => flow.bottom(node)));
      const [first, second] = ends.map(({ crest }) => Math.max(crest, bedA + LEAST_HEIGHT, bedB + LEAST_HEIGHT));
      const [high, low] = levelA > levelB ? [levelA, levelB] : [levelB, levelA];
      const perMetre = slopingCrestLaw(high, low, Math.min(first, second), Math.max(first, second), gravity);
      const target = Math.sign(levelA - levelB) * length * perMetre;
      // TELEMAC relaxes once before the first step.
      if (Number.isNaN(last[0])) last[0] = RELAXATION * target;
      last[0] += RELAXATION * (target - last[0]);
      for (const link of links) link.discharge = last[0] / 2;
    },
  };
}
