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
  refuseDegrees(steering);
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

/** Such a mesh is projected, and the coordinates of these are not. */
function refuseDegrees({ settings, placeOf }: Steering): void {
  if (!settings['SPHERICAL COORDINATES'] || settings['SPATIAL PROJECTION TYPE'] !== 3) return;
  const placedByCoordinates = [
    ['WATER DISCHARGE OF SOURCES', settings['WATER DISCHARGE OF SOURCES'].length > 0],
    ['BREACH', settings.BREACH],
    ['TYPE OF WEIRS', settings['NUMBER OF WEIRS'] > 0 && settings['TYPE OF WEIRS'] === 2],
  ] as const;
  const [keyword] = placedByCoordinates.find(([, acts]) => acts) ?? [];
  if (!keyword) return;
  throw new InputError(
    placeOf(keyword),
    `this ${keyword} is not supported with a mesh in degrees, SPATIAL PROJECTION TYPE = 3.`,
    "Give the mesh and the coordinates in Mercator's projection, type 2.",
  );
}
