import { InputError } from '../../errors.js';
import type { FrictionLaw } from '../../formats/friction-table.js';
import { Code } from '../../mesh/boundary.js';
import { isRelease8 } from '../../steering/release.js';
import type { Steering } from '../../steering/steering.js';
import { checkCoefficient } from '../bed.js';
import { readBoundaryConditions } from '../boundary-file.js';
import type { Case } from '../case.js';
import type { Remarks } from '../remarks.js';
import type { Stage } from '../stage.js';

export interface WallInputs {
  /** For each boundary point: the law of the side that starts there, unless that side is open. */
  readonly wallFriction?: readonly (FrictionLaw | undefined)[];
}

/** In place of a law: the wall is hydraulically smooth. */
const SMOOTH_WALL: FrictionLaw = { law: -1, coefficient: 0, manning: 0 };
const NO_FRICTION: FrictionLaw = { law: 0, coefficient: 0, manning: 0 };
const [SMOOTH_REGIME, HAALAND, K_EPSILON] = [1, 1, 3];
const LAW = 'LAW OF FRICTION ON LATERAL BOUNDARIES';
const ROUGHNESS = 'ROUGHNESS COEFFICIENT OF BOUNDARIES';

export function isWall(velocityCode: number): boolean {
  return velocityCode === Code.wall || velocityCode === Code.noSlip;
}

/** As in TELEMAC, the stress on a wall is the boundary condition of the finite elements' viscous term. */
export const withWalls: Stage = (model, steering, remarks) => {
  if (model.method === 'volumes' || !model.settings['DIFFUSION OF VELOCITY']) return model;
  const lawAt = chooseLaws(model, steering, remarks);
  if (!lawAt) return model;
  const { uCode, next } = model.boundary;
  const wallFriction = Array.from(uCode, (start, point) => {
    const end = uCode[next[point]];
    const isSolid = isWall(start) || end === Code.wall || (start === Code.free && end === Code.noSlip);
    return isSolid ? lawAt(point) : undefined;
  });
  return { ...model, wallFriction };
};

function chooseLaws(model: Case, steering: Steering, remarks: Remarks): ((point: number) => FrictionLaw) | undefined {
  const { settings, boundary, frictionZones } = model;
  if (settings['TURBULENCE MODEL FOR SOLID BOUNDARIES'] === SMOOTH_REGIME) {
    if (settings['VELOCITY DIFFUSIVITY'] > 0) return () => SMOOTH_WALL;
    throw new InputError(
      steering.placeOf('TURBULENCE MODEL FOR SOLID BOUNDARIES'),
      'a smooth wall needs a VELOCITY DIFFUSIVITY above zero.',
    );
  }
  if (frictionZones && !isRelease8(settings)) {
    const { zones, zoneOf } = frictionZones;
    if (settings['TURBULENCE MODEL'] !== K_EPSILON) return undefined;
    return (point) => zones[zoneOf[boundary.node[point]]].wall ?? NO_FRICTION;
  }
  const law = settings[LAW];
  if (law === 0) return undefined;
  const manning = settings['MANNING DEFAULT VALUE FOR COLEBROOK-WHITE LAW'];
  const coefficientAt = chooseCoefficients(model, steering, remarks);
  return (point) => ({ law, coefficient: coefficientAt(point), manning });
}

/** Haaland's law takes the bed's coefficient. The others take column 7 of the boundary file, unless it is all zeros. */
function chooseCoefficients(model: Case, steering: Steering, { notes }: Remarks): (point: number) => number {
  const law = model.settings[LAW];
  if (law === HAALAND) {
    notes.push(`With ${LAW} = 1 a wall has the friction coefficient of the bed, as in TELEMAC.`);
    return (point) => model.friction[model.boundary.node[point]];
  }
  const { file, wallFriction, line } = readBoundaryConditions(steering, model.mesh);
  if (wallFriction.every((coefficient) => coefficient === 0)) {
    checkCoefficient(law, model.settings[ROUGHNESS], steering.placeOf(ROUGHNESS), ROUGHNESS, `${LAW} = ${law}`);
    return () => model.settings[ROUGHNESS];
  }
  notes.push(`The roughness of the walls is read from column 7 of ${file}: ${ROUGHNESS} has no effect.`);
  return (point) => {
    checkCoefficient(law, wallFriction[point], { file, line: line[point] }, 'column 7', `${LAW} = ${law}`);
    return wallFriction[point];
  };
}
