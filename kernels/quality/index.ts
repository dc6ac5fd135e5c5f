export { blend } from '../physics/forcing';
export { addBiomass, addEutrophication } from './algae';
export { addHeatExchange } from './heat';
export { addMicropollutant } from './micropollutant';
export { addAeration, addOxygenBalance } from './oxygen';
export { defineWater, placeWater, waterBytes } from './water';
