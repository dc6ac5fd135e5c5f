export { addRises, diluteVelocity, evaporate, evaporateFromCells, limitEvaporation } from './rain';
export { spreadRises } from './spreading';
