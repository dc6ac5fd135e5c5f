export { addAveragedVolumes, clipDepths, splitNegativeDepths } from './negative-depths';
export { addFallingFilms, dropFilms, measureFilms } from './receding';
