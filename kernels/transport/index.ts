export { copyColumns } from './columns';
export { diffusionSides, gatherDiffusion, upwindMassMatrices } from './matrices';
export { addDilution, beginRows, blendPairs, extractSystem, greatestRatio, solveDiagonal, subtractProduct } from './rows';
export { cutBackFluxes, drawWater } from './water';
