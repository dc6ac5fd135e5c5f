import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { UserError } from '../errors.js';
import { checksumOf, encodeState, stateName } from '../formats/restart-state.js';
import { selafinHeaderPieces, selafinRealPieces } from '../formats/selafin-write.js';
import type { Case } from '../model/case.js';
import { FIRST_BOTTOM, shapingKeywords } from '../model/restart.js';
import type { Frame } from '../solver/observer.js';
import type { SolverState } from '../solver/saved-state.js';
import { RecordFile } from './record-file.js';
import { outputVariable } from './variables.js';

const ROLE = 'the restart file';

/** Throws at once if the file clearly cannot be written. */
export function checkRestartFile({ restartFile }: Case): void {
  if (restartFile) new RecordFile(draftOf(restartFile.path), ROLE).close();
}

/** Writes beside the file, then replaces it in one move: whenever the run dies, the last whole one is there. */
export function writeRestartFile(model: Case, frame: Frame, { layout, parts }: SolverState): void {
  const { restartFile, mesh, settings } = model;
  if (!restartFile) return;
  const usual = restartFile.variables.map((id) => outputVariable(id, { ...model, variableNames: undefined }));
  const fields = usual.map((variable) => variable.values(frame, model, new Float64Array(mesh.nodeCount)));
  const state = encodeState(
    {
      step: frame.step,
      startTime: model.restart?.startTime ?? model.initial.time,
      checksum: checksumOf(['H', 'U', 'V', 'B'].map((id) => fields[restartFile.variables.indexOf(id)])),
      keywords: shapingKeywords(settings),
      layout,
      parts: new Map([[FIRST_BOTTOM, model.bottom], ...parts]),
    },
    mesh.nodeCount,
  );
  const draft = draftOf(restartFile.path);
  const file = new RecordFile(draft, ROLE);
  try {
    file.append(
      selafinHeaderPieces({
        title: settings.TITLE,
        variables: [...usual, ...Array.from({ length: state.count }, (_, k) => ({ name: stateName(k), unit: '' }))],
        doublePrecision: true,
        x: mesh.x,
        y: mesh.y,
        ...model.geometry,
        boundaryNodes: model.boundary.node,
        date: [...settings['ORIGINAL DATE OF TIME'], ...settings['ORIGINAL HOUR OF TIME']],
      }),
    );
    file.append(selafinRealPieces([[frame.time], ...fields], true));
    for (const values of state.variables) file.append(selafinRealPieces([values], true));
    file.close();
    replace(draft, restartFile.path);
  } finally {
    file.close();
    rmSync(draft, { force: true });
  }
}

function draftOf(path: string): string {
  return `${path}.${process.pid}.part`;
}

function replace(draft: string, path: string): void {
  try {
    const descriptor = openSync(draft, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(draft, path);
  } catch (error) {
    throw new UserError(`${path}: cannot write ${ROLE}: ${(error as Error).message}.`, { cause: error });
  }
}
