import { isHdf5, loadHdf5 } from '../formats/med/hdf5.js';
import { inputPath } from '../steering/input-path.js';
import type { Steering } from '../steering/steering.js';

const MESH_FILES = ['GEOMETRY FILE', 'PREVIOUS COMPUTATION FILE', 'REFERENCE FILE', 'TIDAL MODEL FILE'] as const;

/** Loads the library for MED, if the model reads or writes that format. To be awaited before `loadCase`. */
export async function prepareFormats({ file, settings }: Steering): Promise<void> {
  const readsMed = MESH_FILES.some((keyword) => settings[keyword] && isHdf5(inputPath(file, settings[keyword])));
  if (readsMed || settings['RESULTS FILE FORMAT'] === 'MED') await loadHdf5();
}
