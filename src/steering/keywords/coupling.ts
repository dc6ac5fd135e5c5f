import type { Circumstance } from '../conditions.js';
import { isCoupledWith } from '../couplings.js';
import { HONOURED, REFUSED, idleWhen, integer, logical, partly, reals, string } from '../keyword.js';

const without = (program: string): Circumstance => ({
  reason: `unless COUPLING WITH names ${program}`,
  holds: (settings) => !isCoupledWith(settings, program),
});

const unless = (keyword: `${'SALINITY' | 'TEMPERATURE' | 'VELOCITY' | 'DIFFUSIVITY'} FOR DELWAQ`): Circumstance => ({
  reason: `without ${keyword}`,
  holds: (settings) => !settings[keyword],
});

// prettier-ignore
export const COUPLING = {
  'COUPLING WITH': string('COUPLAGE AVEC', '', partly('DELWAQ and WAQTEL')),
  'SISYPHE STEERING FILE': string('FICHIER DES PARAMETRES DE SISYPHE', '', REFUSED, { idle: [without('SISYPHE')] }),
  'COUPLING PERIOD FOR SISYPHE': integer('PERIODE DE COUPLAGE POUR SISYPHE', 1, REFUSED, { idle: [without('SISYPHE')] }),
  'TOMAWAC STEERING FILE': string('FICHIER DES PARAMETRES DE TOMAWAC', '', REFUSED, { idle: [without('TOMAWAC')] }),
  'COUPLING PERIOD FOR TOMAWAC': integer('PERIODE DE COUPLAGE POUR TOMAWAC', 1, REFUSED, { idle: [without('TOMAWAC')] }),
  'GAIA STEERING FILE': string('FICHIER DES PARAMETRES DE GAIA', '', REFUSED, { since8: true, idle: [without('GAIA')] }),
  'KHIONE STEERING FILE': string('FICHIER DES PARAMETRES DE KHIONE', '', REFUSED, { since8: true, idle: [without('KHIONE')] }),
};

// prettier-ignore
export const DELWAQ = idleWhen([without('DELWAQ')], {
  'DELWAQ PRINTOUT PERIOD': integer('PERIODE DE SORTIE POUR DELWAQ', 1, HONOURED, { min: 1 }),
  'VOLUMES DELWAQ FILE': string('FICHIER DELWAQ DES VOLUMES', '', HONOURED, { file: 'write' }),
  'EXCHANGE AREAS DELWAQ FILE': string('FICHIER DELWAQ DES SURFACES DE FLUX', '', HONOURED, { file: 'write' }),
  'VERTICAL FLUXES DELWAQ FILE': string('FICHIER DELWAQ DES FLUX VERTICAUX', '', HONOURED, { file: 'write' }),
  'SALINITY DELWAQ FILE': string('FICHIER DELWAQ DE LA SALINITE', '', HONOURED, { file: 'write', idle: [unless('SALINITY FOR DELWAQ')] }),
  'BOTTOM SURFACES DELWAQ FILE': string('FICHIER DELWAQ DES SURFACES DU FOND', '', HONOURED, { file: 'write' }),
  'EXCHANGES BETWEEN NODES DELWAQ FILE': string('FICHIER DELWAQ DES ECHANGES ENTRE NOEUDS', '', HONOURED, { file: 'write' }),
  'NODES DISTANCES DELWAQ FILE': string('FICHIER DELWAQ DES DISTANCES ENTRE NOEUDS', '', HONOURED, { file: 'write' }),
  'TEMPERATURE DELWAQ FILE': string('FICHIER DELWAQ DE LA TEMPERATURE', '', HONOURED, { file: 'write', idle: [unless('TEMPERATURE FOR DELWAQ')] }),
  'VELOCITY DELWAQ FILE': string('FICHIER DELWAQ DE LA VITESSE', '', HONOURED, { file: 'write', idle: [unless('VELOCITY FOR DELWAQ')] }),
  'DIFFUSIVITY DELWAQ FILE': string('FICHIER DELWAQ DE LA DIFFUSION', '', HONOURED, { file: 'write', idle: [unless('DIFFUSIVITY FOR DELWAQ')] }),
  'DELWAQ STEERING FILE': string('FICHIER DE COMMANDE DELWAQ', '', HONOURED, { file: 'write' }),
  'SALINITY FOR DELWAQ': logical('SALINITE POUR DELWAQ', false, HONOURED),
  'TEMPERATURE FOR DELWAQ': logical('TEMPERATURE POUR DELWAQ', false, HONOURED),
  'VELOCITY FOR DELWAQ': logical('VITESSE POUR DELWAQ', false, HONOURED),
  'DIFFUSIVITY FOR DELWAQ': logical('DIFFUSION POUR DELWAQ', false, HONOURED),
});

// prettier-ignore
export const ESTIMATION = {
  'PARAMETER ESTIMATION': string('ESTIMATION DE PARAMETRE', '', partly('by zones')),
  ...idleWhen(['noEstimation'], {
    'DEFINITION OF ZONES': logical('DEFINITION DE ZONES', false, HONOURED),
    'COST FUNCTION': integer('FONCTION COUT', 1, HONOURED, { choices: [1, 2] }),
    'IDENTIFICATION METHOD': integer("METHODE D'IDENTIFICATION", 1, partly('1, 2 and 3 all by least squares on finite differences'), { choices: [0, 1, 2, 3] }),
    'TOLERANCES FOR IDENTIFICATION': reals("PRECISIONS POUR L'IDENTIFICATION", [0.001, 0.001, 0.001, 1e-4], HONOURED, { size: 4, min: 0 }),
    'MAXIMUM NUMBER OF ITERATIONS FOR IDENTIFICATION': integer("MAXIMUM D'ITERATIONS POUR L'IDENTIFICATION", 20, HONOURED, { min: 0 }),
  }),
};
