import { both } from '../support/simd';
import { tchamenFlux, zokagoaFlux } from './fluxes/centred';
import { estimateWaveSpeeds, hllcFlux } from './fluxes/hllc';
import { kineticFlux } from './fluxes/kinetic';
import { roeFlux } from './fluxes/roe';
import { Riemann, levelBottoms } from './riemann';

// As in src/solver/volumes/schemes.ts.
const ROE = 0;
const KINETIC = 1;
const ZOKAGOA = 2;
const TCHAMEN = 3;
export const HLLC = 4;

/**
 * Gives `count` pairs of problems their fluxes. Each loop is short, so that the processor overlaps the square roots and
 * divisions of several pairs.
 */
export function solveRiemann(flux: i32, gravity: f64, problems: Riemann, count: i32): void {
  const g = both(gravity);
  if (flux === HLLC || flux === KINETIC) for (let i = 0; i < count; i++) levelBottoms(problems.at(i));
  if (flux === HLLC) {
    for (let i = 0; i < count; i++) estimateWaveSpeeds(problems.at(i), g);
    for (let i = 0; i < count; i++) hllcFlux(problems.at(i), g);
  }
  if (flux === KINETIC) for (let i = 0; i < count; i++) kineticFlux(problems.at(i), g);
  if (flux === ROE) for (let i = 0; i < count; i++) roeFlux(problems.at(i), g);
  if (flux === ZOKAGOA) for (let i = 0; i < count; i++) zokagoaFlux(problems.at(i), g);
  if (flux === TCHAMEN) for (let i = 0; i < count; i++) tchamenFlux(problems.at(i), g);
}
