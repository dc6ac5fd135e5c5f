import type { Circumstance } from '../conditions.js';
import { HONOURED, REFUSED, inert, integer, integers, logical, only, reals, string } from '../keyword.js';

const NO_ALGAE = ['noDrogues', 'noAlgae'] as const;
const BY_WAVES = inert('it serves ALGAE RELEASE TYPE = 2, which needs a coupling with TOMAWAC');

function without(
  file: 'BINARY DROGUES FILE' | 'PREVIOUS DROGUES FILE' | 'DROGUES INITIAL POSITIONING DATA FILE',
): Circumstance {
  return { reason: `without a ${file}`, holds: (s) => !s[file] };
}

const OWN_WALK: Circumstance = {
  reason: 'on algae or oil, which always have a random walk of their own',
  holds: (s) => s['ALGAE TRANSPORT MODEL'] || s['OIL SPILL MODEL'],
};
const SPHERES: Circumstance = {
  reason: 'with ALGAE TYPE = 1',
  holds: (s) => s['ALGAE TYPE'].every((type) => type === 1),
};

export const PARTICLES_MOVE: Circumstance = {
  reason: 'particles follow the flow',
  holds: (s) => s['NUMBER OF DROGUES'] > 0 || s['NUMBER OF LAGRANGIAN DRIFTS'] > 0,
};
export const PARTICLES_WALK: Circumstance = {
  reason: 'particles have a random walk',
  holds: (s) => s['NUMBER OF DROGUES'] > 0 && (s['OIL SPILL MODEL'] || s['STOCHASTIC DIFFUSION MODEL'] === 1),
};

/** Those with a value for each class. */
export const OF_ALGAE_CLASSES = [
  'ALGAE TYPE',
  'DIAMETRE OF ALGAE',
  'DENSITY OF ALGAE',
  'THICKNESS OF ALGAE',
  'DURATION BEFORE ALGAE RELEASE',
] as const;

// prettier-ignore
export const PARTICLES = {
  'NUMBER OF DROGUES': integer('NOMBRE DE FLOTTEURS', 0, HONOURED, { min: 0, name8: 'MAXIMUM NUMBER OF DROGUES', french8: 'NOMBRE MAXIMAL DE FLOTTEURS' }),
  'DROGUES FILE': string('FICHIER DES FLOTTEURS', '', HONOURED, { idle: ['noDrogues'], file: 'write', name8: 'ASCII DROGUES FILE', french8: 'FICHIER ASCII DES FLOTTEURS' }),
  'PRINTOUT PERIOD FOR DROGUES': integer('PERIODE POUR LES SORTIES DE FLOTTEURS', 1, HONOURED, { min: 1, idle: ['noDrogues'] }),
  'STOCHASTIC DIFFUSION MODEL': integer('MODELE DE DIFFUSION STOCHASTIQUE', 0, HONOURED, { choices: [0, 1], idle: ['noDrogues', OWN_WALK] }),
  'NUMBER OF LAGRANGIAN DRIFTS': integer('NOMBRE DE DERIVES LAGRANGIENNES', 0, HONOURED, { min: 0, max: 100_000 }),
  'ALGAE TRANSPORT MODEL': logical('MODELE DE TRANSPORT DES ALGUES', false, HONOURED, { idle: ['noDrogues'] }),
  'ALGAE TYPE': integers('TYPE DES ALGUES', [1], HONOURED, { choices: [1, 2, 3, 4], idle: NO_ALGAE }),
  'DIAMETRE OF ALGAE': reals('DIAMETRE DES ALGUES', [0.1], HONOURED, { above: 0, idle: NO_ALGAE, name8: 'DIAMETER OF ALGAE' }),
  'DENSITY OF ALGAE': reals('MASSE VOLUMIQUE DES ALGUES', [1050], HONOURED, { above: 0, idle: NO_ALGAE }),
  'THICKNESS OF ALGAE': reals('EPAISSEUR DES ALGUES', [0.01], HONOURED, { above: 0, idle: [...NO_ALGAE, SPHERES] }),
  'OIL SPILL MODEL': logical("MODELE DE NAPPES D'HYDROCARBURES", false, HONOURED, { idle: ['noDrogues'] }),
  'OIL SPILL STEERING FILE': string('FICHIER DE COMMANDES HYDROCARBURES', '', HONOURED, { idle: ['noDrogues', 'noOil'], file: 'read' }),
  'INITIAL DROGUES SAMPLING DENSITY': reals('DENSITE INITIALE DE REPARTITION DES FLOTTEURS', [1000, 1000], inert('only user code releases particles'), { since8: true }),
  'BINARY DROGUES FILE': string('FICHIER BINAIRE DES FLOTTEURS', '', REFUSED, { since8: true, idle: ['noDrogues'], file: 'write' }),
  'DROGUES FILE FORMAT': string('FORMAT DU FICHIER DES FLOTTEURS', 'TECPLOT', REFUSED, { since8: true, idle: [without('BINARY DROGUES FILE')], choices: ['BKBINPCL', 'TECPLOT'] }),
  'PREVIOUS DROGUES FILE': string('FICHIER DES FLOTTEURS PRECEDENT', '', REFUSED, { since8: true, idle: ['noDrogues'], file: 'read' }),
  'PREVIOUS DROGUES FILE FORMAT': string('FORMAT DU FICHIER DES FLOTTEURS PRECEDENT', 'BKBINPCL', REFUSED, { since8: true, idle: [without('PREVIOUS DROGUES FILE')], choices: ['BKBINPCL', 'BKASCPCL'] }),
  'DROGUES INITIAL POSITIONING DATA FILE': string('FICHIER POSITIONNANT LES DROGUES INITIALES', '', REFUSED, { since8: true, idle: ['noDrogues'], file: 'read' }),
  'FORMAT OF THE DROGUES POSITIONING DATA FILE': string('FORMAT DU FICHIER POSITIONNANT LES DROGUES', 'BKASCI2S', REFUSED, { since8: true, idle: [without('DROGUES INITIAL POSITIONING DATA FILE')], choices: ['BKASCI2S', 'BKASCXYZ'] }),
  'NUMBER OF ALGAE CLASSES': integer("NOMBRE DE CLASSES D'ALGUES", 0, HONOURED, { since8: true, min: 0, max: 1000, idle: NO_ALGAE }),
  'DURATION BEFORE ALGAE RELEASE': reals('DUREE AVANT RELACHE DES ALGUES', [0], HONOURED, { since8: true, idle: NO_ALGAE }),
  'ALGAE RELEASE TYPE': integers('TYPE DE RELACHE DES ALGUES', [1, 1], only(1), { since8: true, choices: [1, 2], idle: NO_ALGAE }),
  'WAVE ORBITAL VELOCITY THRESHOLD FOR ALGAE 1': reals('SEUIL DE LA VITESSE ORBITALE DE VAGUE POUR LES ALGUES 1', [2, 2], BY_WAVES, { since8: true }),
  'WAVE ORBITAL VELOCITY THRESHOLD FOR ALGAE 2': reals('SEUIL DE LA VITESSE ORBITALE DE VAGUE POUR LES ALGUES 2', [0, 0], BY_WAVES, { since8: true }),
  'RATE OF DEGRADATION FOR ALGAE': reals('TAUX DE DEGRADATION POUR LES ALGUES', [0, 0], BY_WAVES, { since8: true }),
};
