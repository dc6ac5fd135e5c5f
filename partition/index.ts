export { quotientGraph } from './contract.js';
export type { Graph } from './graph.js';
export { edgeCut, imbalance } from './measures.js';
export { cutIntoTiles, groupTiles, partitionGraph } from './partition.js';
