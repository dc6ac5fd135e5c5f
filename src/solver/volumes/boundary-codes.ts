import { Code } from '../../mesh/boundary.js';
import type { Case } from '../../model/case.js';

/** Warns of the codes that finite volumes accept and do not use. Loading has refused those that they cannot take. */
export function checkBoundaryCodes({ boundary, settings }: Case, warn: (text: string) => void): void {
  const { node, depthCode, uCode, vCode } = boundary;
  const point = depthCode.findIndex((code, k) => code === Code.wall && [uCode[k], vCode[k]].includes(Code.noSlip));
  if (point < 0) return;
  warn(
    `${settings['BOUNDARY CONDITIONS FILE']}: the code 0 (no slip), first at boundary point ${point + 1} ` +
      `(node ${node[point] + 1}), has no effect with finite volumes. The water slips along every wall, as in TELEMAC.`,
  );
}
