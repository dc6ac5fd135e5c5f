import { isHdf5 } from './med/hdf5.js';
import { openMed } from './med/read.js';
import { openSelafin, type Selafin } from './selafin-read.js';

/** A Selafin or a MED file, told apart by its first bytes. For MED, `prepareFormats` or `loadHdf5` must have run. */
export function openMeshFile(file: string): Selafin {
  return isHdf5(file) ? openMed(file) : openSelafin(file);
}
