export { addWeightedSurface, courantNumbers, raiseHighWater, raiseTopSpeed, trackChange } from './records';
export { findOutOfRange, greatestCourantRate, holdsWater, waterVolume } from './state';
export { addSpeeds, addWetDepths } from './sums';
