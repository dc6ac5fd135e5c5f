import type { Circumstance } from '../conditions.js';
import { HONOURED, inert, integer, logical, partly, real, reals, string } from '../keyword.js';
import { isRelease8 } from '../release.js';

const FRICTION_LAWS = [0, 1, 2, 3, 4, 5, 6, 7];
const WALLS_BY_ZONE: Circumstance = {
  reason: 'with FRICTION DATA in release 7.0',
  holds: (settings) => settings['FRICTION DATA'] && !isRelease8(settings),
};
const NOT_IN_DEGREES: Circumstance = {
  reason: 'unless SPATIAL PROJECTION TYPE = 3',
  holds: (settings) => settings['SPATIAL PROJECTION TYPE'] !== 3,
};
const NO_WALL_LAW = ['volumes', 'noDiffusion', 'smoothWalls', WALLS_BY_ZONE] as const;

// prettier-ignore
export const BOTTOM = {
  'BOTTOM TOPOGRAPHY FILE': string('FICHIER DES FONDS', '', HONOURED, { file: 'read' }),
  'BOTTOM SMOOTHINGS': integer('LISSAGES DU FOND', 0, HONOURED, { min: 0 }),
};

// prettier-ignore
export const FRICTION = {
  'LAW OF BOTTOM FRICTION': integer('LOI DE FROTTEMENT SUR LE FOND', 0, HONOURED, { choices: FRICTION_LAWS, idle: ['frictionData'] }),
  'FRICTION COEFFICIENT': real('COEFFICIENT DE FROTTEMENT', 50, HONOURED, { min: 0, idle: ['frictionData', 'noFriction'] }),
  'DEPTH IN FRICTION TERMS': integer('HAUTEUR DANS LES TERMES DE FROTTEMENT', 1, HONOURED, { choices: [1, 2], idle: ['volumes', 'noBedDrag'] }),
  'MANNING DEFAULT VALUE FOR COLEBROOK-WHITE LAW': real('VALEUR PAR DEFAUT DU MANNING POUR LA LOI DE COLEBROOK-WHITE', 0.02, HONOURED, { min: 0, idle: ['frictionData', 'noColebrook'] }),
  'FRICTION DATA': logical('DONNEES POUR LE FROTTEMENT', false, HONOURED),
  'FRICTION DATA FILE': string('FICHIER DE DONNEES POUR LE FROTTEMENT', '', HONOURED, { idle: ['noFrictionData'], file: 'read' }),
  'ZONES FILE': string('FICHIER DES ZONES', '', HONOURED, { idle: ['noZones'], file: 'read' }),
  'MAXIMUM NUMBER OF FRICTION DOMAINS': integer('NOMBRE MAXIMUM DE DOMAINES DE FROTTEMENT', 10, inert('there may be any number')),
  'NON-SUBMERGED VEGETATION FRICTION': logical('FROTTEMENT POUR LA VEGETATION NON SUBMERGEE', false, HONOURED),
  'DIAMETER OF ROUGHNESS ELEMENTS': real('DIAMETRE DES ELEMENTS DE FROTTEMENT', 0.006, HONOURED, { min: 0, idle: ['noVegetation', 'frictionData'] }),
  'SPACING OF ROUGHNESS ELEMENTS': real('ESPACEMENT DES ELEMENTS DE FROTTEMENT', 0.14, HONOURED, { min: 0, idle: ['noVegetation', 'frictionData'] }),
  'LAW OF FRICTION ON LATERAL BOUNDARIES': integer('LOI DE FROTTEMENT SUR LES PAROIS LATERALES', 0, HONOURED, { choices: FRICTION_LAWS, idle: NO_WALL_LAW }),
  'ROUGHNESS COEFFICIENT OF BOUNDARIES': real('COEFFICIENT DE RUGOSITE DES BORDS', 100, HONOURED, { min: 0, idle: [...NO_WALL_LAW, 'noWallFriction'] }),
  'TURBULENCE MODEL FOR SOLID BOUNDARIES': integer('REGIME DE TURBULENCE POUR LES PAROIS', 2, HONOURED, { choices: [1, 2], idle: ['volumes', 'noDiffusion'], name8: 'TURBULENCE REGIME FOR SOLID BOUNDARIES' }),
  'VEGETATION FRICTION': logical('FROTTEMENT POUR LA VEGETATION', false, partly('the laws NULL and LIND'), { since8: true }),
};

// prettier-ignore
export const EARTH = {
  'GRAVITY ACCELERATION': real('ACCELERATION DE LA PESANTEUR', 9.81, HONOURED, { above: 0 }),
  'CORIOLIS': logical('CORIOLIS', false, HONOURED),
  'CORIOLIS COEFFICIENT': real('COEFFICIENT DE CORIOLIS', 0, HONOURED, { idle: ['noCoriolis', 'spherical'] }),
  'SPHERICAL COORDINATES': logical('COORDONNEES SPHERIQUES', false, partly('without weirs')),
  'SPATIAL PROJECTION TYPE': integer('TYPE DE PROJECTION SPATIALE', 1, HONOURED, { choices: [1, 2, 3] }),
  'LATITUDE OF ORIGIN POINT': real('LATITUDE DU POINT ORIGINE', 48, HONOURED, { min: -89, max: 89, idle: ['notGeographic'] }),
  'LONGITUDE OF ORIGIN POINT': real('LONGITUDE DU POINT ORIGINE', 0, HONOURED, { idle: ['notGeographic'] }),
  'NORTH': real('NORD', 0, inert('TELEMAC only passes it to user code')),
  'TIDE GENERATING FORCE': logical('FORCE GENERATRICE DE LA MAREE', false, HONOURED),
  'RESULT FILE IN LONGITUDE-LATITUDE': logical('FICHIER RESULTAT EN LONGITUDE-LATITUDE', true, HONOURED, { since8: true, idle: [NOT_IN_DEGREES] }),
};

// prettier-ignore
export const TSUNAMIS = {
  'OPTION FOR TSUNAMI GENERATION': integer('OPTION POUR LA GENERATION DE TSUNAMI', 0, HONOURED, { choices: [0, 1], idle: ['continued'] }),
  'PHYSICAL CHARACTERISTICS OF THE TSUNAMI': reals('PARAMETRES PHYSIQUES DU TSUNAMI', [100, 210000, 75000, 13.6, 81, 41, 110, 0, 0, 3], HONOURED, { size: 10, idle: ['noTsunami', 'continued'] }),
};
