import {
  HONOURED,
  REFUSED,
  inert,
  integer,
  integers,
  logical,
  partly,
  real,
  reals,
  string,
  strings,
} from '../keyword.js';

const BUILD = inert('it serves to build and launch the Fortran program');
const BATCH = inert('it describes a job for a Cray batch system');
const SIZING = inert('memory is allocated as it is needed');
const UNUSED = inert('TELEMAC no longer uses it');

// prettier-ignore
export const TIME = {
  'TITLE': string('TITRE', '', HONOURED),
  'TIME STEP': real('PAS DE TEMPS', 1, HONOURED, { above: 0 }),
  'NUMBER OF TIME STEPS': integer('NOMBRE DE PAS DE TEMPS', 1, HONOURED, { min: 0 }),
  'DURATION': real('DUREE DU CALCUL', 0, HONOURED, { min: 0 }),
  'ORIGINAL DATE OF TIME': integers("DATE DE L'ORIGINE DES TEMPS", [1900, 1, 1], HONOURED, { size: 3 }),
  'ORIGINAL HOUR OF TIME': integers("HEURE DE L'ORIGINE DES TEMPS", [0, 0, 0], HONOURED, { size: 3 }),
  'PARALLEL PROCESSORS': integer('PROCESSEURS PARALLELES', 0, HONOURED, { min: 0 }),
  'CONTROL OF LIMITS': logical('CONTROLE DES LIMITES', false, HONOURED),
  'LIMIT VALUES': reals('VALEURS LIMITES', [-1000, 9000, -1000, 1000, -1000, 1000, -1000, 1000], HONOURED, { size: 8, idle: ['noLimits'] }),
  'STOP IF A STEADY STATE IS REACHED': logical('ARRET SI UN ETAT PERMANENT EST ATTEINT', false, HONOURED),
  'STOP CRITERIA': reals("CRITERES D'ARRET", [1e-4, 1e-4, 1e-4], HONOURED, { size: 3, min: 0, idle: ['noSteadyStop'] }),
};

// prettier-ignore
export const OUTPUT = {
  'VARIABLES FOR GRAPHIC PRINTOUTS': string('VARIABLES POUR LES SORTIES GRAPHIQUES', 'U,V,H,B', HONOURED),
  'GRAPHIC PRINTOUT PERIOD': integer('PERIODE POUR LES SORTIES GRAPHIQUES', 1, HONOURED, { min: 1 }),
  'NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS': integer('NUMERO DU PREMIER PAS DE TEMPS POUR LES SORTIES GRAPHIQUES', 0, HONOURED),
  'OUTPUT OF INITIAL CONDITIONS': logical('SORTIE DES CONDITIONS INITIALES', true, HONOURED),
  'LISTING PRINTOUT': logical('SORTIE LISTING', true, HONOURED),
  'LISTING PRINTOUT PERIOD': integer('PERIODE DE SORTIE LISTING', 1, HONOURED, { min: 1, alias: 'PERIODE POUR LES SORTIES LISTING', name8: 'LISTING FOR PRINTOUT PERIOD' }),
  'NUMBER OF FIRST TIME STEP FOR LISTING PRINTOUTS': integer('NUMERO DU PREMIER PAS DE TEMPS POUR LES SORTIES LISTING', 0, HONOURED),
  'VARIABLES TO BE PRINTED': string('VARIABLES A IMPRIMER', '', HONOURED),
  'MASS-BALANCE': logical('BILAN DE MASSE', false, HONOURED),
  'INFORMATION ABOUT SOLVER': logical('INFORMATIONS SUR LE SOLVEUR', true, HONOURED, { idle: ['volumes'] }),
  'NAMES OF CLANDESTINE VARIABLES': strings('NOMS DES VARIABLES CLANDESTINES', [], HONOURED),
  'CONTROL SECTIONS': integers('SECTIONS DE CONTROLE', [], HONOURED),
  'SECTIONS INPUT FILE': string('FICHIER DES SECTIONS DE CONTROLE', '', HONOURED, { file: 'read' }),
  'SECTIONS OUTPUT FILE': string('FICHIER DE SORTIE DES SECTIONS DE CONTROLE', '', HONOURED, { idle: ['noSections'], file: 'write' }),
  'PRINTING CUMULATED FLOWRATES': logical('IMPRESSION DU CUMUL DES FLUX', false, HONOURED, { idle: ['noSections'] }),
  'COMPATIBLE COMPUTATION OF FLUXES': logical('CALCUL COMPATIBLE DES FLUX', false, partly('with linear finite elements'), { idle: ['noSections'] }),
  'FOURIER ANALYSIS PERIODS': reals("PERIODES D'ANALYSE DE FOURIER", [], HONOURED, { above: 0 }),
  'TIME RANGE FOR FOURIER ANALYSIS': reals("BORNES EN TEMPS POUR L'ANALYSE DE FOURIER", [0, 0], HONOURED, { size: 2, idle: ['noFourier'] }),
  'LIST OF POINTS': integers('LISTE DE POINTS', [], HONOURED),
  'NAMES OF POINTS': strings('NOMS DES POINTS', [], HONOURED, { idle: ['noPoints'] }),
  'FLUXLINE': logical('FLUXLINE', false, REFUSED, { since8: true }),
  'FLUXLINE INPUT FILE': string('FICHIER DE FLUXLINE', '', REFUSED, { since8: true, file: 'read' }),
};

// prettier-ignore
export const LAUNCHER = {
  'STEERING FILE': string('FICHIER DES PARAMETRES', '', inert('the command line names the steering file')),
  'DICTIONARY': string('DICTIONNAIRE', 'telemac2d.dico', inert('the dictionary is built in')),
  'LANGUAGE': integer('LANGUE', 2, partly('for the names of the variables, which otherwise follow the language of the keywords; the listing is in English'), { choices: [1, 2] }),
  'DEBUGGER': integer('DEBUGGER', 0, inert('it traces the routines of the Fortran program')),
  'MEMORY SPACE': string('PLACE MEMOIRE CRAY', '1500000W', SIZING),
  'VECTOR LENGTH': integer('LONGUEUR DU VECTEUR', 1, inert('it tunes the Fortran program for vector computers')),
  'RELEASE': string('NUMERO DE VERSION', 'V7P0', BUILD),
  'LIBRARIES': string('BIBLIOTHEQUES', '', BUILD),
  'PVM1 LIBRARY': string('BIBLIOTHEQUE PVM1', '', BUILD),
  'PVM2 LIBRARY': string('BIBLIOTHEQUE PVM2', '', BUILD),
  'LIST OF FILES': strings('LISTE DES FICHIERS', [], BUILD),
  'DESCRIPTION OF LIBRARIES': strings('DESCRIPTION DES LIBRAIRIES', [], BUILD),
  'DEFAULT EXECUTABLE': string('EXECUTABLE PAR DEFAUT', '', BUILD),
  'DEFAULT PARALLEL EXECUTABLE': string('EXECUTABLE PARALLELE PAR DEFAUT', '', BUILD),
  'USER CRAY': string('USER CRAY', '', BATCH),
  'CRAY NAME': string('NOM DU CRAY', '', BATCH),
  'PASSWORD': string('MOT DE PASSE CRAY', '', BATCH),
  'ACCOUNT NUMBER': string('NUMERO DE COMPTE', '', BATCH),
  'CPU TIME': string('TEMPS MACHINE CRAY', '10', BATCH),
  'PRIORITY': string('PRIORITE', 'JOUR', BATCH),
  'DESTINATION': string('DESTINATION', 'CHE43A', BATCH),
  'USER ON DESTINATION': string('USER SUR LA DESTINATION', 'JMH', BATCH),
  'FREE INTEGER 17': integer('ENTIER LIBRE 17', 3, UNUSED),
  'FREE INTEGER 18': integer('ENTIER LIBRE 18', 3, UNUSED),
  'FREE INTEGER 20': integer('ENTIER LIBRE 20', 3, UNUSED),
  'PROPAGATION OPTION': integer('OPTION DE PROPAGATION', 3, UNUSED),
  'COUPLING DIRECTORY': string('DOSSIER DE COUPLAGE', '', UNUSED),
  'CHECKING THE MESH': logical('VERIFICATION DU MAILLAGE', false, inert('the mesh is always checked'), { since8: true }),
  'MAXIMUM NUMBER OF BOUNDARIES': integer('NOMBRE MAXIMUM DE FRONTIERES', 30, SIZING, { since8: true }),
  'MAXIMUM NUMBER OF SOURCES': integer('NOMBRE MAXIMUM DE SOURCES', 20, SIZING, { since8: true }),
  'MAXIMUM NUMBER OF TRACERS': integer('NOMBRE MAXIMUM DE TRACEURS', 20, SIZING, { since8: true }),
  'SECURITY COEFFICIENT FOR SCARACT': real('COEFFICIENT DE SECURITE POUR SCARACT', 1, SIZING, { since8: true }),
  'FINITE ELEMENT ASSEMBLY': integer('ASSEMBLAGE EN ELEMENTS FINIS', 1, inert('sums never depend on the number of workers'), { since8: true, choices: [1, 2, 3] }),
  'PARTITIONING TOOL': string('PARTITIONNEUR', 'METIS', inert('results do not depend on the partition'), { since8: true, choices: ['METIS', 'SCOTCH', 'PARMETIS', 'PTSCOTCH'] }),
  'CONCATENATE PARTEL OUTPUT': logical('CONCATENATION SORTIE PARTEL', false, inert('the mesh is not split into files'), { since8: true }),
};
