export { UserError } from './errors.js';
export { openSelafin, type Selafin } from './formats/selafin-read.js';
export type { Progress } from './output/progress-bar.js';
export { writeSelafin, type SelafinDescription, type SelafinFrame } from './output/selafin-file.js';
export { simulate, type SimulateOptions } from './run/simulate.js';
export { openSimulation, type Simulation } from './run/simulation.js';
export type { RunSummary } from './solver/observer.js';
export type { Release } from './steering/release.js';
export type { Drogues, Hooks, Model, ModelBoundary, ModelMesh, ResultVariable } from './user/hooks.js';
