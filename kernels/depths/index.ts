export { splitNegativeDepths } from './negative-depths';
