export { resumeEnriched, traceEnriched } from './characteristics';
export { addGains, celerityWeights, extraDischarges, findCarriers, storageDiagonal } from './continuity';
export { assembleDispersion, multiplyDispersion } from './dispersion';
export { measureCells } from './element';
export { assembleAdvection, assembleInertia, closeRows } from './momentum';
export { advanceInPieces, assembleUpwinding, distributeInPieces, greatestTurnover } from './pieces';
export { divideByDiagonal, integrateBasis, integrateSlopes, interpolateScalars, interpolateVectors } from './points';
export { addProducts, moveToNodes, nodalResponses, takeNodes } from './points';
export { multiplyByDrag, multiplyCoupled } from './product';
