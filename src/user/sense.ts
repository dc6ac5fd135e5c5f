// Which values a hook may write during the run, besides that they must be finite.
import { Code } from '../mesh/boundary.js';
import { allowsCoefficient } from '../model/bed.js';
import type { Case } from '../model/case.js';
import { limitsFluxes } from '../solver/elements/depth-update.js';
import { masksTriangles } from '../steering/rules/elements.js';

/** Says what an entry must be, if it is not. */
export type Rule = (value: number, place: number) => string | undefined;

const oneOf =
  (...allowed: number[]): Rule =>
  (value) =>
    allowed.includes(value) ? undefined : `It must be ${allowed.slice(0, -1).join(', ')} or ${allowed.at(-1)}.`;
const notNegative: Rule = (value) => (value < 0 ? 'It cannot be negative.' : undefined);

const scalarCode = oneOf(Code.wall, Code.free, Code.prescribed);
const velocityCode = oneOf(...Object.values(Code));

/** By hook and array. */
const RULES: Readonly<Record<string, Rule | undefined>> = {
  'boundaries.depth': notNegative,
  'boundaries.depthCode': scalarCode,
  'boundaries.uCode': velocityCode,
  'boundaries.vCode': velocityCode,
  'boundaries.tracerCodes': scalarCode,
  'mask.active': oneOf(0, 1),
  'porosity.porosity': (value) => (value >= 0 && value <= 1 ? undefined : 'It must lie between 0 and 1.'),
  'weather.pressure': (value) => (Math.abs(value) < 1e7 ? undefined : 'It is in Pa.'),
  'weather.rain': (value) => (Math.abs(value) < 1 ? undefined : 'It is in m/s: 1 mm an hour is 2.8e-7.'),
  'drag.x': notNegative,
  'drag.y': notNegative,
};

/** `name` is that of an array of the hook, or of a field of the model. */
export function ruleFor(model: Case, hook: string, name: string): Rule | undefined {
  const { settings, method, frictionZones } = model;
  if (name === 'model.depth') return method === 'volumes' || limitsFluxes(model) ? notNegative : undefined;
  if (name === 'model.bottom' && method === 'elements' && masksTriangles(settings))
    return () => 'Masked tidal flats keep their first bottom, as do ELEMENTS MASKED BY USER.';
  if (name === 'rain' && model.soil)
    return () => 'Curve numbers need the same rain everywhere. Use RAINFALL-RUNOFF MODEL = 0.';
  if (name !== 'model.friction') return RULES[`${hook}.${name.split('.')[0]}`];
  return (value, node) => {
    const law = frictionZones?.zones[frictionZones.zoneOf[node]].bed.law ?? settings['LAW OF BOTTOM FRICTION'];
    return allowsCoefficient(law, value) ? undefined : `Friction law ${law} needs a coefficient above zero.`;
  };
}
