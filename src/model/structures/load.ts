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
