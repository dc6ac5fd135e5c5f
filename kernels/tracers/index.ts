export { addToEachRecord, applyReactions } from './reactions';
