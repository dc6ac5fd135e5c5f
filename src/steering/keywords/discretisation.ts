import { HONOURED, integers, partly, string } from '../keyword.js';

const EQUATION_NAMES = {
  choices: ['SAINT-VENANT FE', 'SAINT-VENANT FV', 'BOUSSINESQ'],
  synonyms: { 'SAINT-VENANT EF': 'SAINT-VENANT FE', 'SAINT-VENANT VF': 'SAINT-VENANT FV' },
};

// prettier-ignore
export const DISCRETISATION = {
  'EQUATIONS': string('EQUATIONS', 'SAINT-VENANT FE', HONOURED, EQUATION_NAMES),
  'DISCRETIZATIONS IN SPACE': integers('DISCRETISATIONS EN ESPACE', [11, 11, 11, 11], partly('11, 12 or 13 for the velocity, and 11 for the depth'), { size: 4, choices: [11, 12, 13], idle: ['volumes'] }),
};
