import { InputError } from '../../errors.js';
import { TurbulenceModel, transportsTurbulence } from '../../steering/keywords/turbulence.js';
import { readField } from '../fields.js';
import { isWall } from '../forcing/walls.js';
import type { Stage } from '../stage.js';

export interface TurbulenceInputs {
  /** k and epsilon, or the Spalart-Allmaras variable, where the previous computation holds them. */
  readonly previousTurbulence?: readonly Float64Array[];
}

const MODEL = 'TURBULENCE MODEL';

export const withTurbulence: Stage = (model, steering, { notes }, { previous }) => {
  const { settings, boundary, frictionZones } = model;
  if (!transportsTurbulence(settings)) return model;
  const isKEpsilon = settings[MODEL] === TurbulenceModel.kEpsilon;
  if (!isKEpsilon && !boundary.uCode.some(isWall)) {
    throw new InputError(
      steering.placeOf(MODEL),
      `${MODEL} = 6 (Spalart-Allmaras) needs the distance from the walls, and ${settings['BOUNDARY CONDITIONS FILE']} has no wall.`,
      'Choose another model.',
    );
  }
  if (previous) {
    const quantities = isKEpsilon ? (['energy', 'dissipation'] as const) : (['spalartAllmaras'] as const);
    const fields = quantities.map((quantity) => readField(previous.selafin, previous.frame, quantity));
    if (fields.every((field) => field !== undefined)) return { ...model, previousTurbulence: fields };
    const lacking = isKEpsilon ? 'both K and E' : 'VISCSA';
    notes.push(`${previous.selafin.file} does not hold ${lacking}: the turbulence starts as that of a uniform flow.`);
  }
  const laws = frictionZones?.zones.map(({ bed }) => bed.law) ?? [settings['LAW OF BOTTOM FRICTION']];
  if (isKEpsilon && laws.every((law) => law === 0)) {
    throw new InputError(
      steering.placeOf(MODEL),
      `${MODEL} = 3 (k-epsilon) takes its first values from the friction of the bed, and the bed has none.`,
      'Give a LAW OF BOTTOM FRICTION other than 0.',
    );
  }
  return model;
};
