// The files that TELEMAC opens for the user's routines.
import { resolve } from 'node:path';
import { type FileKeyword, outputFile } from '../../../model/files.js';
import { KEYWORD_ENTRIES } from '../../../steering/names.js';
import { pathFrom } from '../../../steering/paths.js';
import type { Steering } from '../../../steering/steering.js';
import type { Files } from '../runtime/io/files.js';
import type { Connection } from '../runtime/io/unit.js';

/** By the name of its index in T2D_FILES: the keyword, and the unit that 7.0 gives it, which serves as that index too. */
export const FILES: Readonly<Record<string, readonly [keyword: FileKeyword, unit: number]>> = {
  T2DGEO: ['GEOMETRY FILE', 1],
  T2DPRE: ['PREVIOUS COMPUTATION FILE', 4],
  T2DCLI: ['BOUNDARY CONDITIONS FILE', 7],
  T2DVEF: ['SOURCES FILE', 10],
  T2DIMP: ['LIQUID BOUNDARIES FILE', 12],
  T2DBB1: ['BINARY DATABASE 1 FOR TIDE', 16],
  T2DBB2: ['BINARY DATABASE 2 FOR TIDE', 17],
  T2DREF: ['REFERENCE FILE', 22],
  T2DFON: ['BOTTOM TOPOGRAPHY FILE', 23],
  T2DBI1: ['BINARY DATA FILE 1', 24],
  T2DBI2: ['BINARY DATA FILE 2', 25],
  T2DFO1: ['FORMATTED DATA FILE 1', 26],
  T2DFO2: ['FORMATTED DATA FILE 2', 27],
  T2DRBI: ['BINARY RESULTS FILE', 28],
  T2DRFO: ['FORMATTED RESULTS FILE', 29],
  T2DRF1: ['FORMATTED RESULTS FILE 1', 51],
  T2DRF2: ['FORMATTED RESULTS FILE 2', 52],
  T2DRF3: ['FORMATTED RESULTS FILE 3', 53],
  T2DRF4: ['FORMATTED RESULTS FILE 4', 54],
  T2DRF5: ['FORMATTED RESULTS FILE 5', 55],
  T2DRF6: ['FORMATTED RESULTS FILE 6', 56],
};

const BINARY = /GEOMETRY|PREVIOUS|REFERENCE|BINARY/;

/** Nothing is read or written until a statement asks. */
export function connectFiles(files: Files, steering: Steering): void {
  for (const [keyword, unit] of Object.values(FILES)) {
    const name = steering.settings[keyword];
    if (!name) continue;
    const readOnly = !keyword.includes('RESULTS');
    const path = readOnly ? pathFrom(steering.file, name) : outputFile(steering, keyword);
    files.connect(unit, { path, readOnly, binary: BINARY.test(keyword) });
  }
}

/**
 * TELEMAC runs in a folder below the model's, which holds copies of the inputs under names such as T2DFO1. So both
 * "../a.txt" and "a.txt" are in the model's folder here, and an input, being the original, may only be read.
 */
export function locateFile({ file, settings }: Steering, name: string): Connection {
  const copied = Object.hasOwn(FILES, name) ? settings[FILES[name][0]] : '';
  const path = pathFrom(file, copied || name.replace(/^(\.[/\\])?\.\.[/\\]/, ''));
  const inputs = KEYWORD_ENTRIES.flatMap(
    ([keyword, entry]) => (entry.file === 'read' && settings[keyword as FileKeyword]) || [],
  );
  return {
    path,
    readOnly: [file, ...inputs.map((input) => pathFrom(file, input))].some((input) => resolve(input) === resolve(path)),
  };
}
