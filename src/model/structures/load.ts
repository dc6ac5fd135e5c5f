import { InputError } from '../../errors.js';
import type { Steering } from '../../steering/steering.js';
import type { Stage } from '../stage.js';
import { type Breach, loadBreaches } from './breaches.js';
import { type Culvert, loadCulverts, loadTubes, type Tube } from './conduits.js';
import { loadPointSources, type PointSource } from './point-sources.js';
import { type BoundaryWeir, type CrestWeir, loadWeirs } from './weirs.js';

export interface StructureInputs {
  readonly pointSources?: readonly PointSource[];
  readonly culverts?: readonly Culvert[];
  readonly tubes?: readonly Tube[];
  readonly boundaryWeirs?: readonly BoundaryWeir[];
  readonly crestWeirs?: readonly CrestWeir[];
  readonly breaches?: readonly Breach[];
}

export const withStructures: Stage = (model, steering, remarks) => {
  if (model.method === 'elements' && !model.settings.PROPAGATION) refuseWithoutPropagation(steering);
  const weirs = loadWeirs(model, steering, remarks);
  return {
    ...model,
    ...weirs,
    pointSources: loadPointSources(model, steering, remarks),
    culverts: loadCulverts(steering, model.mesh, remarks),
    tubes: loadTubes(steering, model.mesh, remarks),
    breaches: loadBreaches(model, steering, weirs.boundaryWeirs, remarks),
  };
};

/** Sources then have no effect, as the listing says. These two do more than move water. */
function refuseWithoutPropagation(steering: Steering): void {
  const keyword = (['BREACH', 'NUMBER OF WEIRS'] as const).find((name) => steering.settings[name]);
  if (keyword) throw new InputError(steering.placeOf(keyword), `${keyword} is not supported with PROPAGATION = NO.`);
}
