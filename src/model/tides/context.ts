import { InputError } from '../../errors.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { Code, type Boundary } from '../../mesh/boundary.js';
import { describeNode } from '../../mesh/build-mesh.js';
import { midnightOf } from '../../steering/dates.js';
import { isRelease8 } from '../../steering/release.js';
import type { Settings } from '../../steering/settings.js';
import type { Steering } from '../../steering/steering.js';
import { inputFile } from '../files.js';
import type { Remarks } from '../remarks.js';

/** What the loading of any tidal database needs. */
export interface TideContext {
  readonly steering: Steering;
  readonly geometry: Selafin;
  readonly boundary: Boundary;
  readonly remarks: Remarks;
}

export const TIDE_OPTION = 'OPTION FOR TIDAL BOUNDARY CONDITIONS';

/** The kind of tide, or 0. Of a list, TELEMAC takes the greatest entry for every boundary that has a tide. */
export function tideOption(settings: Settings): number {
  return settings[TIDE_OPTION].reduce((greatest, option) => Math.max(greatest, option), 0);
}

export function hasTidalCodes({ declared }: Boundary, point: number): boolean {
  return declared.depthCode[point] === Code.prescribed || declared.uCode[point] === Code.prescribedVelocity;
}

/** Release 7.0 has one option for the whole model, and release 8 an entry for each liquid boundary. */
export function takesTide({ steering: { settings }, boundary }: TideContext, point: number): boolean {
  return hasTidalCodes(boundary, point) && (!isRelease8(settings) || settings[TIDE_OPTION][boundary.liquid[point]] > 0);
}

export function tidalPoints(context: TideContext): Int32Array {
  return Int32Array.from(context.boundary.node.keys()).filter((point) => takesTide(context, point));
}

/** An error at a point's line of the boundary conditions file. */
export function pointError(context: TideContext, point: number, cause: string, remedy: string): InputError {
  const { steering, geometry, boundary } = context;
  const place = { file: inputFile(steering, 'BOUNDARY CONDITIONS FILE'), line: boundary.line[point] };
  return new InputError(place, `${describeNode(geometry, boundary.node[point])} ${cause}.`, remedy);
}

/** Time zero, in seconds from 1970. A real tide needs a real date. */
export function originInstant({ steering, remarks }: TideContext): number {
  const { 'ORIGINAL DATE OF TIME': date, 'ORIGINAL HOUR OF TIME': hour } = steering.settings;
  const midnight = midnightOf(date);
  if (midnight === undefined || date[0] < 1000) {
    throw new InputError(
      steering.placeOf('ORIGINAL DATE OF TIME'),
      `ORIGINAL DATE OF TIME = ${date.join(';')} is not a date, and a real tide needs one.`,
      'Give year;month;day, with four digits for the year.',
    );
  }
  if (!steering.isGiven('ORIGINAL DATE OF TIME')) {
    remarks.warnings.push('ORIGINAL DATE OF TIME is not given, so the tide is that of 1 January 1900.');
  }
  return midnight + 3600 * hour[0] + 60 * hour[1] + hour[2];
}
