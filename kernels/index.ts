// The kernels. Unless its file says otherwise, a kernel works on one tile, and its views start at that tile's data.
export { resumeCharacteristics, traceCharacteristics } from './advection/characteristics';
export { loadCargo, planTransfer, receiveWater, releaseWater } from './advection/transfer';
export { advectiveFluxes, applyIncrement, assembleWaveEquation } from './elements/continuity';
export { correctVelocity, predictVelocity } from './elements/momentum';
export { splitNegativeDepths } from './elements/negative-depths';
export { massCouplings, surfaceSlopes } from './elements/surface';
export { upwindDepth } from './elements/upwinding';
export { assembleConstant, measureSurface, measureTriangles } from './geometry';
export { fillScalarHalo, fillVectorHalo, packScalars, packVectors } from './halo';
export { conjugateGradientSweep } from './linear/conjugate-gradient';
export { divideRows, multiply, subtractProduct } from './linear/rows';
export { addScaled, copyScalars, weightedSquares } from './linear/vectors';
export { addCoriolis } from './physics/coriolis';
export { addBedFriction, addDryDrag } from './physics/friction';
export { addViscosity } from './physics/viscosity';
export { defineTile, heapBase, tileBytes } from './support/tile';
export { findOutOfRange, holdsWater, waterVolume } from './survey';
