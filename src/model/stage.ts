import type { Steering } from '../steering/steering.js';
import type { Case } from './case.js';
import type { Remarks } from './remarks.js';

/** Reads and checks the files of one subject, and returns the model with what they add to it or change in it. */
export type Stage = (model: Case, steering: Steering, remarks: Remarks) => Case;
