import { InputError } from '../../errors.js';
import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import { seconds } from '../schedule.js';
import type { Stage } from '../stage.js';
import { type Breach, loadBreaches } from './breaches.js';
import { type Barrel, type Culvert, loadBarrels, loadCulverts, loadTubes, type Tube } from './conduits.js';
import { loadPointSources, type PointSource } from './point-sources.js';
import { loadSoil, type Soil } from './soil.js';
import { type BoundaryWeir, type CrestWeir, loadWeirs } from './weirs.js';

export interface StructureInputs {
  readonly pointSources?: readonly PointSource[];
  readonly culverts?: readonly Culvert[];
  readonly tubes?: readonly Tube[];
  readonly barrels?: readonly Barrel[];
  readonly boundaryWeirs?: readonly BoundaryWeir[];
  readonly crestWeirs?: readonly CrestWeir[];
  readonly breaches?: readonly Breach[];
  readonly soil?: Soil;
}

export const withStructures: Stage = (model, steering, remarks) => {
  if (model.method === 'elements' && !model.settings.PROPAGATION) refuseWithoutPropagation(steering);
  const { attempt } = steering;
  const weirs = attempt(() => loadWeirs(model, steering, remarks));
  const loaded = {
    ...model,
    ...weirs,
    pointSources: attempt(() => loadPointSources(model, steering, remarks)),
    culverts: attempt(() => loadCulverts(steering, model.mesh, remarks)),
    tubes: attempt(() => loadTubes(steering, model.mesh, remarks)),
    barrels: attempt(() => loadBarrels(steering, model.mesh, remarks)),
    breaches: attempt(() => loadBreaches(model, steering, weirs?.boundaryWeirs ?? [], remarks)),
    soil: attempt(() => loadSoil(model, steering)),
  };
  if (model.initial.time > 0 && !model.restart) remarks.warnings.push(...forgottenStates(loaded));
  return loaded;
};

/** A previous computation holds the flow and the bottom, but nothing of the structures. */
function forgottenStates({
  initial,
  soil,
  culverts = [],
  tubes = [],
  barrels = [],
  crestWeirs = [],
  breaches = [],
}: Case): string[] {
  const relaxed = [...[...culverts, ...tubes, ...barrels].filter(({ relaxation }) => relaxation < 1), ...crestWeirs];
  const waiting = breaches.filter(({ trigger }) => trigger.kind !== 'time');
  const growing = breaches.filter(
    ({ trigger, duration }) =>
      trigger.kind === 'time' &&
      trigger.time > 0 &&
      trigger.time < initial.time &&
      initial.time < trigger.time + duration,
  );
  const warning = (structures: readonly { name: string }[], text: string): string[] =>
    structures.length === 0
      ? []
      : [
          `The run continues from time ${seconds(initial.time)} without the past of ${structures.map(({ name }) => name).join(', ')}. ${text}`,
        ];
  return [
    ...warning(relaxed, 'A relaxed discharge builds up afresh over the first steps, as in TELEMAC.'),
    ...warning(soil ? [{ name: 'the soil' }] : [], 'It starts as if no rain had fallen, as in TELEMAC.'),
    ...warning(waiting, 'A breach waits for its control level again, as in TELEMAC, even if it had started to open.'),
    ...warning(
      growing,
      'A breach falls from the highest bottom that this run starts with, as in TELEMAC. If that is already lowered, it runs ahead of an unbroken run.',
    ),
  ];
}

/** Sources then have no effect, as the listing says. These two do more than move water. */
function refuseWithoutPropagation(steering: Steering): void {
  const keyword = (['BREACH', 'NUMBER OF WEIRS'] as const).find((name) => steering.settings[name]);
  if (keyword) throw new InputError(steering.placeOf(keyword), `${keyword} is not supported with PROPAGATION = NO.`);
}
