import { both } from '../support/simd';
import { tchamenFlux, zokagoaFlux } from './fluxes/centred';
import { estimateMiddle, estimateWaveSpeeds, hllcFlux, capWaveSpeeds } from './fluxes/hllc';
import { kineticFlux } from './fluxes/kinetic';
import { roeFlux } from './fluxes/roe';
import { Riemann, levelBottoms } from './riemann';

// As in src/solver/volumes/schemes.ts.
const ROE = 0;
export const KINETIC = 1;
const ZOKAGOA = 2;
const TCHAMEN = 3;
export const HLLC = 4;
const CAPPED_HLLC = 5;

/** A problem is solved in stages, none of which waits for more than one square root or division. */
export const STAGES = 4;

export function runStage(stage: i32, flux: i32, gravity: v128, problem: Riemann): void {
  const isHllc = flux >= HLLC;
  if (stage === 0) {
    if (isHllc || flux === KINETIC) levelBottoms(problem, gravity);
    else if (flux !== ZOKAGOA) problem.setCelerities(gravity, problem.depthLeft, problem.depthRight);
  } else if (stage === 1) {
    if (isHllc) estimateMiddle(problem);
  } else if (stage === 2) {
    if (isHllc) estimateWaveSpeeds(problem);
    if (flux === CAPPED_HLLC) capWaveSpeeds(problem);
  } else if (isHllc) hllcFlux(problem, gravity);
  else if (flux === KINETIC) kineticFlux(problem, gravity);
  else if (flux === ROE) roeFlux(problem, gravity);
  else if (flux === ZOKAGOA) zokagoaFlux(problem, gravity);
  else if (flux === TCHAMEN) tchamenFlux(problem, gravity);
}

/** Gives `count` pairs of problems their fluxes. */
export function solveRiemann(flux: i32, gravity: f64, problems: Riemann, count: i32): void {
  for (let stage = 0; stage < STAGES; stage++) {
    for (let i = 0; i < count; i++) runStage(stage, flux, both(gravity), problems.at(i));
  }
}
