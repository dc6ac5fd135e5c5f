import { integers, leading, only, string } from '../keyword.js';

const EQUATION_NAMES = {
  choices: ['SAINT-VENANT FE', 'SAINT-VENANT FV', 'BOUSSINESQ'],
  synonyms: { 'SAINT-VENANT EF': 'SAINT-VENANT FE', 'SAINT-VENANT VF': 'SAINT-VENANT FV' },
};

// prettier-ignore
export const DISCRETISATION = {
  'EQUATIONS': string('EQUATIONS', 'SAINT-VENANT FE', only('SAINT-VENANT FE', 'SAINT-VENANT FV'), { ...EQUATION_NAMES }),
  'DISCRETIZATIONS IN SPACE': integers('DISCRETISATIONS EN ESPACE', [11, 11, 11, 11], leading(2, 11), { size: 4, idle: ['volumes'] }),
};
