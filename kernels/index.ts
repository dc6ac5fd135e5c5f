// The kernels. Unless its file says otherwise, a kernel works on one tile, and its views start at that tile's data.
export { assembleConstant, measureSurface, measureTriangles } from './geometry';
export { fillRecordHalo, fillScalarHalo, packRecords, packScalars } from './halo';
export { heapBase } from './support/pages';
export { defineTile, tileBytes } from './support/tile';
export * from './advection/index';
export * from './depths/index';
export * from './elements/index';
export * from './linear/index';
export * from './physics/index';
export * from './survey/index';
export * from './volumes/index';
export * from './enriched/index';
export * from './sources/index';
export * from './transport/index';
export * from './tracers/index';
export * from './turbulence/index';
export * from './quality/index';
