// The columns of an oil particle's record. Masses are in kg.
import { OWN } from '../swarm.js';

/** 1 while it lies on the shore. */
export const STRANDED = OWN;
export const MASS = OWN + 1;
export const FIRST_MASS = OWN + 2;
export const EVAPORATED = OWN + 3;
export const DISSOLVED = OWN + 4;
export const STRANDING_TIME = OWN + 5;
export const AREA = OWN + 6;
/** The mass of each component: the insoluble ones, then the soluble. */
export const COMPONENTS = OWN + 7;
