export { addRises, diluteVelocity, evaporate, evaporateFromCells, limitEvaporation, runOff } from './rain';
export { spreadRises } from './spreading';
