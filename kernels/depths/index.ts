export { clipDepths, splitNegativeDepths } from './negative-depths';
export { dropFilms, measureFilms } from './receding';
