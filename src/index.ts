export { UserError } from './errors.js';
export { openSelafin } from './formats/selafin-read.js';
export type { Progress } from './output/progress-bar.js';
export { simulate, type SimulateOptions } from './run/simulate.js';
export type { RunSummary } from './solver/observer.js';
