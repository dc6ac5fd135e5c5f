export { advectiveFluxes, applyIncrement, assembleWaveEquation } from './continuity';
export { correctVelocity, predictVelocity } from './momentum';
export { massCouplings, surfaceSlopes } from './surface';
export { upwindDepth } from './upwinding';
