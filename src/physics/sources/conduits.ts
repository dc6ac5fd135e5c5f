// Culverts, which always run full, and tubes, which may have a free surface: docs/structures.md gives the laws.
import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import type { Conduit, Culvert, Tube } from '../../model/structures/conduits.js';
import { bodhaineLaw, BROAD_CREST, carlierLaw } from './barrel-laws.js';
import { Link, spreadsSources, type Structure, type StructureMaker } from './link.js';

/** A discharge, and the wet section that carries it. */
export interface Rating {
  readonly discharge: number;
  readonly section: number;
}

/** For water that enters at mouth `inlet`, whose level `high` is above `low` and above both inverts. */
export type Law<Kind> = (conduit: Kind, inlet: number, high: number, low: number, gravity: number) => Rating;

/** Of the water at its inlet, in one step. */
const MOST_TAKEN = 0.9;
const [DISCHARGE, SECTION] = [0, 1];

export const culvertLaw: Law<Culvert> = ({ mouths, linearLoss, section }, inlet, high, low, gravity) => {
  const loss = mouths[inlet].inletLoss + linearLoss + mouths[1 - inlet].outletLoss;
  return { discharge: section * Math.sqrt((2 * gravity * (high - low)) / loss), section };
};

export const tubeLaw: Law<Tube> = ({ mouths, linearLoss, width, height, admits }, inlet, high, low, gravity) => {
  const [entry, exit] = [mouths[inlet], mouths[1 - inlet]];
  const speedWith = (outletLoss: number): number =>
    Math.sqrt((2 * gravity * (high - low)) / (entry.inletLoss + linearLoss + outletLoss));
  const rating = (depth: number, speed: number): Rating => ({
    discharge: admits[inlet] ? width * depth * speed : 0,
    section: width * depth,
  });
  if (high >= entry.invert + height) return rating(height, speedWith(0));
  if (high >= exit.invert + height) return rating(height, speedWith(exit.outletLoss));
  if (low - exit.invert > (2 / 3) * (high - exit.invert)) return rating(low - exit.invert, speedWith(exit.outletLoss));
  return rating(high - entry.invert, BROAD_CREST * Math.sqrt(2 * gravity * (high - entry.invert)));
};

export const conduits: StructureMaker = (model) => [
  ...(model.culverts ?? []).map((culvert) => relaxed(model, culvert, culvertLaw)),
  ...(model.tubes ?? []).map((tube) => relaxed(model, tube, tubeLaw)),
  ...(model.barrels ?? []).map((barrel) =>
    relaxed(model, barrel, model.settings['OPTION FOR CULVERTS'] === 1 ? carlierLaw : bodhaineLaw, barrel.admits),
  ),
];

/** The discharge nears the law's step by step, and leaves the outlet as a jet. A valve that is given here shuts at once. */
function relaxed<Kind extends Conduit>(
  model: Case,
  conduit: Kind,
  law: Law<Kind>,
  admits: readonly boolean[] = [true, true],
): Structure {
  const { name, mouths } = conduit;
  // TELEMAC relaxes once in each sub-iteration.
  const repeats = model.method === 'elements' ? model.settings['NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES'] : 1;
  const relaxation = repeats > 1 ? 1 - (1 - conduit.relaxation) ** repeats : conduit.relaxation;
  const gravity = model.settings['GRAVITY ACCELERATION'];
  const link = new Link(name, [mouths[0].node, mouths[1].node], spreadsSources(model));
  const sill = Math.max(mouths[0].invert, mouths[1].invert);
  // While the flow dies away, it keeps the last section that it had.
  const last = lasting(model).numbers(`discharge and section of ${name}`, 2);
  last[SECTION] = Infinity;
  return {
    links: [link],
    update(flow, { timeStep }) {
      const levels = link.ends.map((node) => flow.level(node));
      const inlet = levels[0] >= levels[1] ? 0 : 1;
      let [discharge, section] = [0, last[SECTION]];
      if (levels[inlet] > sill && admits[inlet])
        ({ discharge, section } = law(conduit, inlet, levels[inlet], levels[1 - inlet], gravity));
      link.discharge = relaxation * (inlet === 0 ? discharge : -discharge) + (1 - relaxation) * last[DISCHARGE];
      const most = (MOST_TAKEN * Math.max(0, flow.depth(link.donor)) * flow.area(link.donor)) / timeStep;
      link.discharge = admits[inlet] ? Math.max(-most, Math.min(most, link.discharge)) : 0;
      last[DISCHARGE] = link.discharge;
      last[SECTION] = section;

      const outlet = link.discharge < 0 ? 0 : 1;
      const [x, y] = mouths[outlet].heading;
      link.jets[outlet] = [(x * link.discharge) / section, (y * link.discharge) / section];
      link.jets[1 - outlet] = undefined;
    },
  };
}
