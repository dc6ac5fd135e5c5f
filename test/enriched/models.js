import { ELEMENTS } from '../support/run.js';

const PRIMITIVE = {
  ...ELEMENTS,
  'TREATMENT OF THE LINEAR SYSTEM': 1,
  SOLVER: 7,
  'SOLVER OPTION': 10,
  'SOLVER ACCURACY': 1e-11,
};

/** The keywords of each formulation. */
export const LINEAR = PRIMITIVE;
export const QUASI_BUBBLE = { ...PRIMITIVE, 'DISCRETIZATIONS IN SPACE': [12, 11] };
export const BUBBLE_WAVE = { ...ELEMENTS, 'DISCRETIZATIONS IN SPACE': [12, 11] };
export const QUADRATIC = { ...PRIMITIVE, 'DISCRETIZATIONS IN SPACE': [13, 11] };

/** Its depth at rest is that below level 0. */
export const boussinesq = (keywords) => ({
  ...keywords,
  EQUATIONS: 'BOUSSINESQ',
  'INITIAL CONDITIONS': 'ZERO ELEVATION',
});
