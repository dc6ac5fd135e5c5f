import type { Case } from '../model/case.js';
import type { WrittenFrame } from './results.js';
import { real } from './text.js';
import { outputVariable } from './variables.js';

/** Times that differ by a greater share are told of. */
const TIME_TOLERANCE = 0.01;

/** The greatest difference of each variable between the last frames of the REFERENCE FILE and of the results. */
export function validationReport(model: Case, results: WrittenFrame): string[] {
  const { reference, resultsFile } = model;
  if (!reference) return [];
  const record = ({ frameCount, time }: Pick<WrittenFrame, 'frameCount' | 'time'>, file: string): string =>
    `${file}, RECORD ${frameCount}, TIME OF RECORD: ${real(time)} S`;
  const timesDiffer = Math.abs(results.time - reference.time) > TIME_TOLERANCE * Math.max(reference.time, 1e-4);
  const rows = [...reference.fields].map(([mnemonic, expected]) => {
    const label = `VARIABLE: ${outputVariable(mnemonic, model).name.padEnd(16)}`;
    const actual = results.variables.get(mnemonic)?.values;
    if (!actual) return `${label}  NOT FOUND`;
    // The values are taken as the file holds them, so that results compared with themselves differ by zero.
    const stored = results.doublePrecision ? actual : new Float32Array(actual);
    const difference = expected.reduce((most, value, node) => Math.max(most, Math.abs(value - stored[node])), 0);
    return `${label}  DIFFERENCE: ${real(difference)}`;
  });
  return [
    '                        VALIDATION PROCEDURE OF TELEMAC2D',
    ` 1) THE REFERENCE FILE: ${record(reference, reference.file)}`,
    ` 2) THE RESULTS FILE: ${record(results, resultsFile)}`,
    ' 3) COMPARISON:',
    ...(timesDiffer ? [' BEWARE: TIMES ARE DIFFERENT'] : []),
    ...(results.frameCount === reference.frameCount ? [] : [' BEWARE: RECORD NUMBERS ARE DIFFERENT']),
    ...rows,
    '                     END OF VALIDATION REPORT',
    '',
  ];
}
