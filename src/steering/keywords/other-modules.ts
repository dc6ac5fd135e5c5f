import type { Circumstance } from '../conditions.js';
import { REFUSED, integer, logical, real, string, strings } from '../keyword.js';

const newtonian: Circumstance = {
  reason: 'with NON-NEWTONIAN MODEL = 0',
  holds: (s) => s['NON-NEWTONIAN MODEL'] === 0,
};
const noNestor: Circumstance = { reason: 'without NESTOR', holds: (s) => !s.NESTOR };
const noStudy: Circumstance = { reason: 'without CONVERGENCE STUDY', holds: (s) => !s['CONVERGENCE STUDY'] };
const noDerivatives: Circumstance = {
  reason: 'without derivatives',
  holds: (s) => s['AD NUMBER OF DERIVATIVES'] === 0,
};

// prettier-ignore
export const OTHER_MODULES = {
  'NON-NEWTONIAN MODEL': integer('MODELE NON-NEWTONIEN', 0, REFUSED, { since8: true }),
  'BINGHAM OPTION': integer('OPTION DU MODELE DE BINGHAM', 1, REFUSED, { since8: true, idle: [newtonian] }),
  'NON-NEWTONIAN VISCOSITY': real('VISCOSITE DU FLUIDE NON-NEWTONIEN', 0, REFUSED, { since8: true, idle: [newtonian] }),
  'NON-NEWTONIAN YIELD STRESS': real("CONTRAINTE D'ELASTICITE DU FLUIDE NON-NEWTONIEN", 0, REFUSED, { since8: true, idle: [newtonian] }),
  'NON-NEWTONIAN LAMINAR RESISTANCE PARAMETER K': real('RESISTANCE LAMINAIRE DU FLUIDE NON-NEWTONIEN', 24, REFUSED, { since8: true, idle: [newtonian] }),
  'NON-NEWTONIAN FLUID DENSITY': real('DENSITE DU FLUIDE NON-NEWTONIEN', 1000, REFUSED, { since8: true, idle: [newtonian] }),
  'NON-NEWTONIAN PSEUDO-BIPHASIC MODEL': logical('MODELE NON-NEWTONIEN PSEUDO DIPHASIQUE', false, REFUSED, { since8: true, idle: [newtonian] }),
  'HERSCHEL-BULKLEY POWER-LAW INDEX': real('INDICE POUR LE MODELE DE HERSCHEL-BULKLEY', 1, REFUSED, { since8: true, idle: [newtonian] }),
  'AD NUMBER OF DERIVATIVES': integer('AD NOMBRE DE DERIVEES', 0, REFUSED, { since8: true }),
  'AD NAMES OF DERIVATIVES': strings('AD NOMS DES DERIVEES', [], REFUSED, { since8: true, idle: [noDerivatives] }),
  'AD SYMBOLIC LINEAR SOLVER': logical('AD SOLVEUR LINEAIRE SYMBOLIQUE', false, REFUSED, { since8: true, idle: [noDerivatives] }),
  'AD LINEAR SOLVER RESET DERIVATIVES': logical('AD REMISE A ZERO DES DERIVEES DU SOLVEUR LINEAIRE', true, REFUSED, { since8: true, idle: [noDerivatives] }),
  'AD LINEAR SOLVER DERIVATIVE CONVERGENCE': logical('AD CONVERGENCE DES DERIVEES POUR LE SOLVEUR LINEAIRE', true, REFUSED, { since8: true, idle: [noDerivatives] }),
  'CONVERGENCE STUDY': logical('ETUDE DE CONVERGENCE', false, REFUSED, { since8: true }),
  'REFINEMENT LEVELS': integer('NIVEAUX DE RAFFINEMENT', 0, REFUSED, { since8: true, idle: [noStudy] }),
  'NESTOR': logical('NESTOR', false, REFUSED, { since8: true }),
  'NESTOR ACTION FILE': string('FICHIER DES PARAMETRES DE NESTOR', '', REFUSED, { since8: true, idle: [noNestor], file: 'read' }),
  'NESTOR POLYGON FILE': string('FICHIER DE POLYGONES DE NESTOR', '', REFUSED, { since8: true, idle: [noNestor], file: 'read' }),
  'NESTOR SURFACE REFERENCE FILE': string('FICHIER DE SURFACE REFERENCE DE NESTOR', '', REFUSED, { since8: true, idle: [noNestor], file: 'read' }),
  'NESTOR RESTART FILE': string('FICHIER DE REPRISE DE NESTOR', '', REFUSED, { since8: true, idle: [noNestor], file: 'read' }),
};
