export { findOutOfRange, greatestCourantRate, holdsWater, waterVolume } from './state';
