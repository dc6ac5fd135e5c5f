export { aggregatesBytes, defineAggregates } from './aggregates';
export { conjugateGradientSweep, finishConjugateGradient, startConjugateGradient } from './conjugate-gradient';
export { extrapolateGuess } from './extrapolation';
export { packSystem } from './packed-system';
export { divideRows, multiply } from './rows';
export { addScaled, clearWhereZero, copyScalars } from './vectors';
export { addDiagonalProduct, gatherEntries, multiplyArrow, multiplyBlock, scatterEntries } from './blocks';
export { clearScalars, combineOne, combineThree, combineTwo, innerProduct, inverseRoots, multiplyEach } from './krylov';
