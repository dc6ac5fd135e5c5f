import type { Circumstance } from '../conditions.js';
import { isCoupledWith } from '../couplings.js';
import { REFUSED, idleWhen, integer, logical, partly, reals, string } from '../keyword.js';

const without = (program: string): Circumstance => ({
  reason: `unless COUPLING WITH names ${program}`,
  holds: (settings) => !isCoupledWith(settings, program),
});

// prettier-ignore
export const COUPLING = {
  'COUPLING WITH': string('COUPLAGE AVEC', '', partly('WAQTEL')),
  'SISYPHE STEERING FILE': string('FICHIER DES PARAMETRES DE SISYPHE', '', REFUSED, { idle: [without('SISYPHE')] }),
  'COUPLING PERIOD FOR SISYPHE': integer('PERIODE DE COUPLAGE POUR SISYPHE', 1, REFUSED, { idle: [without('SISYPHE')] }),
  'TOMAWAC STEERING FILE': string('FICHIER DES PARAMETRES DE TOMAWAC', '', REFUSED, { idle: [without('TOMAWAC')] }),
  'COUPLING PERIOD FOR TOMAWAC': integer('PERIODE DE COUPLAGE POUR TOMAWAC', 1, REFUSED, { idle: [without('TOMAWAC')] }),
  'GAIA STEERING FILE': string('FICHIER DES PARAMETRES DE GAIA', '', REFUSED, { since8: true, idle: [without('GAIA')] }),
  'KHIONE STEERING FILE': string('FICHIER DES PARAMETRES DE KHIONE', '', REFUSED, { since8: true, idle: [without('KHIONE')] }),
};

// prettier-ignore
export const DELWAQ = idleWhen([without('DELWAQ')], {
  'DELWAQ PRINTOUT PERIOD': integer('PERIODE DE SORTIE POUR DELWAQ', 1, REFUSED),
  'VOLUMES DELWAQ FILE': string('FICHIER DELWAQ DES VOLUMES', '', REFUSED, { file: 'write' }),
  'EXCHANGE AREAS DELWAQ FILE': string('FICHIER DELWAQ DES SURFACES DE FLUX', '', REFUSED, { file: 'write' }),
  'VERTICAL FLUXES DELWAQ FILE': string('FICHIER DELWAQ DES FLUX VERTICAUX', '', REFUSED, { file: 'write' }),
  'SALINITY DELWAQ FILE': string('FICHIER DELWAQ DE LA SALINITE', '', REFUSED, { file: 'write' }),
  'BOTTOM SURFACES DELWAQ FILE': string('FICHIER DELWAQ DES SURFACES DU FOND', '', REFUSED, { file: 'write' }),
  'EXCHANGES BETWEEN NODES DELWAQ FILE': string('FICHIER DELWAQ DES ECHANGES ENTRE NOEUDS', '', REFUSED, { file: 'write' }),
  'NODES DISTANCES DELWAQ FILE': string('FICHIER DELWAQ DES DISTANCES ENTRE NOEUDS', '', REFUSED, { file: 'write' }),
  'TEMPERATURE DELWAQ FILE': string('FICHIER DELWAQ DE LA TEMPERATURE', '', REFUSED, { file: 'write' }),
  'VELOCITY DELWAQ FILE': string('FICHIER DELWAQ DE LA VITESSE', '', REFUSED, { file: 'write' }),
  'DIFFUSIVITY DELWAQ FILE': string('FICHIER DELWAQ DE LA DIFFUSION', '', REFUSED, { file: 'write' }),
  'DELWAQ STEERING FILE': string('FICHIER DE COMMANDE DELWAQ', '', REFUSED, { file: 'write' }),
  'SALINITY FOR DELWAQ': logical('SALINITE POUR DELWAQ', false, REFUSED),
  'TEMPERATURE FOR DELWAQ': logical('TEMPERATURE POUR DELWAQ', false, REFUSED),
  'VELOCITY FOR DELWAQ': logical('VITESSE POUR DELWAQ', false, REFUSED),
  'DIFFUSIVITY FOR DELWAQ': logical('DIFFUSION POUR DELWAQ', false, REFUSED),
});

// prettier-ignore
export const ESTIMATION = {
  'PARAMETER ESTIMATION': string('ESTIMATION DE PARAMETRE', '', REFUSED),
  'DEFINITION OF ZONES': logical('DEFINITION DE ZONES', false, REFUSED),
  'COST FUNCTION': integer('FONCTION COUT', 1, REFUSED, { idle: ['noEstimation'] }),
  'IDENTIFICATION METHOD': integer("METHODE D'IDENTIFICATION", 1, REFUSED, { idle: ['noEstimation'] }),
  'TOLERANCES FOR IDENTIFICATION': reals("PRECISIONS POUR L'IDENTIFICATION", [0.001, 0.001, 0.001, 1e-4], REFUSED, { idle: ['noEstimation'] }),
  'MAXIMUM NUMBER OF ITERATIONS FOR IDENTIFICATION': integer("MAXIMUM D'ITERATIONS POUR L'IDENTIFICATION", 20, REFUSED, { idle: ['noEstimation'] }),
};
