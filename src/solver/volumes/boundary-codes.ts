import { InputError } from '../../errors.js';
import { Code } from '../../mesh/boundary.js';
import type { Case } from '../../model/case.js';
import { isFixed } from '../../physics/open-boundaries.js';

/** A face of a cell is a wall or it is open, and its velocity is prescribed as a whole or not at all. */
export function checkBoundaryCodes({ boundary, settings }: Case, warn: (text: string) => void): void {
  const { pointCount, node, depthCode, uCode, vCode } = boundary;
  const file = settings['BOUNDARY CONDITIONS FILE'];
  const describe = (point: number): string => `boundary point ${point + 1} (node ${node[point] + 1})`;
  let firstNoSlip: number | undefined;
  for (let point = 0; point < pointCount; point++) {
    const velocityCodes = [uCode[point], vCode[point]];
    const isWall = depthCode[point] === Code.wall;
    const fits = isWall
      ? velocityCodes.every((code) => code === Code.wall || code === Code.noSlip)
      : velocityCodes.every(isFixed) || velocityCodes.every((code) => code === Code.free);
    if (!fits) {
      throw new InputError(
        { file },
        `${describe(point)} has the codes ${depthCode[point]} ${velocityCodes.join(' ')}, which finite volumes cannot honour.`,
        'Use 2 2 2 (wall), 5 4 4 (level), 4 5 5 (discharge), 4 6 6 (velocity), 5 5 5 or 5 6 6 (both), or 4 4 4 (free).',
      );
    }
    if (isWall && velocityCodes.includes(Code.noSlip)) firstNoSlip ??= point;
  }
  if (firstNoSlip !== undefined) {
    warn(
      `${file}: the code 0 (no slip), first at ${describe(firstNoSlip)}, has no effect with finite volumes. ` +
        'The water slips along every wall, as in TELEMAC.',
    );
  }
}
