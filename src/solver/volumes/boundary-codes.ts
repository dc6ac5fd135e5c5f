import { Code } from '../../mesh/boundary.js';
import type { Case } from '../../model/case.js';
import { isRelease8 } from '../../steering/release.js';

/** Warns of the codes that finite volumes accept and do not use. Loading has refused those that they cannot take. */
export function checkBoundaryCodes(model: Case, warn: (text: string) => void): void {
  checkSlip(model, warn);
  checkTracerWalls(model, warn);
}

function checkSlip({ boundary, settings }: Case, warn: (text: string) => void): void {
  const { node, depthCode, uCode, vCode } = boundary;
  const point = depthCode.findIndex((code, k) => code === Code.wall && [uCode[k], vCode[k]].includes(Code.noSlip));
  if (point < 0) return;
  warn(
    `${settings['BOUNDARY CONDITIONS FILE']}: the code 0 (no slip), first at boundary point ${point + 1} ` +
      `(node ${node[point] + 1}), has no effect with finite volumes. The water slips along every wall, as in TELEMAC.`,
  );
}

function checkTracerWalls({ boundary, settings, tracerConditions }: Case, warn: (text: string) => void): void {
  if (!tracerConditions) return;
  const { code, slope, flux } = tracerConditions;
  const warnOf = (subject: string, point: number): void => {
    if (point < 0) return;
    warn(
      `${settings['BOUNDARY CONDITIONS FILE']}: ${subject}, first at boundary point ${point + 1} ` +
        `(node ${boundary.node[point] + 1}), has no effect with finite volumes, as in TELEMAC.`,
    );
  };
  warnOf(
    "the tracers' flux law (ATBOR and BTBOR)",
    code.findIndex((_, k) => slope[k] !== 0 || flux[k] !== 0),
  );
  if (isRelease8(settings)) return;
  warnOf(
    'a tracer prescribed on a wall',
    code.findIndex((each, k) => each === Code.prescribed && boundary.depthCode[k] === Code.wall),
  );
}
