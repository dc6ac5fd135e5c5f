export { addCoriolis, addVaryingCoriolis } from './coriolis';
export { addBedFriction, addDryDrag } from './friction';
export { addViscosity } from './viscosity';
export { addPressureGradient, addTidalPull, addVectors, addWindStress, divideVectors, fillVectors } from './forcing';
export { bedCoefficients, frictionVelocities } from './laws';
export { addStemFriction } from './vegetation';
export { addLoads, addWallFriction } from './walls';
export { addAccelerations, nextDepths } from '../volumes/cells';
export { narrowTriangles } from '../geometry';
