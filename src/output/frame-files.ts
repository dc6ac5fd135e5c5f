// The formats of a results file, behind one interface.
import { causeOf } from '../formats/med/hdf5.js';
import { MedFile } from '../formats/med/write.js';
import { type SelafinHeader, selafinHeaderPieces, selafinRealPieces } from '../formats/selafin-write.js';
import type { RecordFile } from './record-file.js';

export interface FrameFile {
  /** One field for each variable of the header. */
  append(time: number, fields: readonly Float64Array[]): void;
  close(): void;
}

export function startSelafin(file: RecordFile, header: SelafinHeader): FrameFile {
  file.append(selafinHeaderPieces(header));
  return {
    append: (time, fields) => file.append(selafinRealPieces([[time], ...fields], header.doublePrecision)),
    close: () => file.close(),
  };
}

export function startMed(file: RecordFile, header: SelafinHeader): FrameFile {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw file.failure({ message: causeOf(error) });
    }
  };
  // This makes the folder, and says plainly why a file cannot be made. The library then writes by itself.
  file.append(new Uint8Array(0));
  file.close();
  const med = attempt(() => new MedFile(file.path, header));
  return { append: (time, fields) => attempt(() => med.append(time, fields)), close: () => attempt(() => med.close()) };
}
