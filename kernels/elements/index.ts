export { advectiveFluxes, applyIncrement, assembleWaveEquation } from './continuity';
export { greatestInflowRate } from './courant';
export { blendVelocities, correctVelocity, predictVelocity } from './momentum';
export { massCouplings, surfaceSlopes } from './surface';
export { upwindDepth } from './upwinding';
