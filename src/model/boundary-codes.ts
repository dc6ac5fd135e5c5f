// What the method and the options of the liquid boundaries make of the codes in the boundary conditions file.
import { InputError } from '../errors.js';
import { Code, isFixed, type Boundary } from '../mesh/boundary.js';
import type { Steering } from '../steering/steering.js';
import type { Case, LiquidBoundary } from './case.js';
import type { Remarks } from './remarks.js';

const OPTION = 'OPTION FOR LIQUID BOUNDARIES';

/** A face of a cell is a wall or it is open, and its velocity is prescribed as a whole or not at all. */
export function fitsVolumes(depthCode: number, ...velocityCodes: number[]): boolean {
  return depthCode === Code.wall
    ? velocityCodes.every((code) => code === Code.wall || code === Code.noSlip)
    : velocityCodes.every(isFixed) || velocityCodes.every((code) => code === Code.free);
}

export function checkCodesForVolumes(
  { pointCount, node, line, depthCode, uCode, vCode }: Boundary,
  file: string,
): void {
  for (let point = 0; point < pointCount; point++) {
    const velocityCodes = [uCode[point], vCode[point]];
    if (fitsVolumes(depthCode[point], ...velocityCodes)) continue;
    throw new InputError(
      { file, line: line[point] },
      `node ${node[point] + 1} has the codes ${depthCode[point]} ${velocityCodes.join(' ')}, which finite volumes cannot honour.`,
      'Use 2 2 2 (wall), 5 4 4 (level), 4 5 5 (discharge), 4 6 6 (velocity), 5 5 5 or 5 6 6 (both), or 4 4 4 (free).',
    );
  }
}

/** Thompson's method works out the depth and both components, so the solver sees the codes 5 6 6 there. */
export function withThompsonCodes(model: Case, steering: Steering, remarks: Remarks): Case {
  const { boundary, liquidBoundaries } = model;
  const last = steering.settings[OPTION].lastIndexOf(2) + 1;
  if (last > liquidBoundaries.length) {
    remarks.notes.push(`Entry ${last} of ${OPTION} has no effect: there is no such liquid boundary.`);
  }
  if (!liquidBoundaries.some(({ thompson }) => thompson)) return model;
  if (model.method === 'volumes') {
    remarks.warnings.push(
      `With finite volumes, ${OPTION} = 2 reflects much of a wave, as in TELEMAC. Option 1 with the codes 4 4 4 reflects less.`,
    );
  }
  liquidBoundaries.forEach((liquid, index) => {
    if (!liquid.thompson || !takesValuesFromFile(model, liquid)) return;
    remarks.warnings.push(
      `With Thompson's method, liquid boundary ${index + 1} does not use the depths and velocities in ` +
        `${steering.settings['BOUNDARY CONDITIONS FILE']}, as in TELEMAC. Give them by keyword or in a liquid boundaries file.`,
    );
  });
  const replaced = (codes: Int32Array, code: number): Int32Array =>
    codes.map((given, point) => (liquidBoundaries[boundary.liquid[point]]?.thompson ? code : given));
  const depthCode = replaced(boundary.depthCode, Code.prescribed);
  const [uCode, vCode] = [boundary.uCode, boundary.vCode].map((codes) => replaced(codes, Code.prescribedVelocity));
  return { ...model, boundary: { ...boundary, depthCode, uCode, vCode } };
}

function takesValuesFromFile({ boundary, tide }: Case, liquid: LiquidBoundary): boolean {
  const hasLevel = liquid.level ?? liquid.levelCurve;
  const hasVelocity = liquid.velocity ?? liquid.discharge ?? liquid.dischargeCurve;
  return liquid.points.some((point) => {
    const depthCounts = !hasLevel && boundary.depthCode[point] === Code.prescribed && boundary.depth[point] !== 0;
    const velocityCounts = !hasVelocity && (boundary.u[point] !== 0 || boundary.v[point] !== 0);
    return (depthCounts || velocityCounts) && !tide?.points.includes(point);
  });
}
