import { estuary } from './estuary.js';
import { dataFiles } from './write-model.js';

/** The files of examples/estuary, apart from its steering file. */
export function exampleFiles(): Record<string, string | Uint8Array> {
  return dataFiles(estuary(120, 32));
}
