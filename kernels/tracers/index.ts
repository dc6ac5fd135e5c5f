export { addSalinityGradient } from './density';
export { addRainLoad, addToEachRecord, applyReactions, findValueOutOfRange, reactInPlace, sumMasses, sumReactions } from './records';
