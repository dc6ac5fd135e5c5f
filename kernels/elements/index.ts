export { advectiveFluxes, applyIncrement, assembleWaveEquation } from './continuity';
export { greatestInflowRate } from './courant';
export {
  closeMaskedSides,
  copyTriangleAreas,
  fillZeros,
  maskBelowSills,
  relaxPorosity, wetShares,
  setTriangleAreas,
  spreadMask,
  weighAreas,
} from './flats';
export { addLocalProduct, gatherLocalMatrices } from './local-matrices';
export { blendVelocities, correctVelocity, predictVelocity } from './momentum';
export { advectionMatrices, diffusionMatrices, divergenceMatrices, gradientMatrices, massMatrices } from './operators';
export { celerityScales, divideEach, extrapolateLinearly, joinVelocity, pushVelocity, scaleBlock, splitVectors } from './primitive';
export { massCouplings, surfaceSlopes } from './surface';
export { leanUpwind, upwindDepth } from './upwinding';
