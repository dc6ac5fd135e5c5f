// What PARAMETER ESTIMATION starts from (docs/estimation.md).
import { InputError } from '../errors.js';
import { parseZoneCodes } from '../formats/friction-table.js';
import { parseTrials } from '../formats/trials.js';
import { sharedFloats } from '../shared-arrays.js';
import type { Steering } from '../steering/steering.js';
import { readText } from '../steering/text.js';
import { checkCoefficient } from './bed.js';
import type { Case } from './case.js';
import { distinctOutputFile, inputFile } from './files.js';
import { neededFile, openOnMesh } from './needed-file.js';
import type { Stage } from './stage.js';
import type { SetUp } from './user-code.js';
import { userZones } from './user-set-up.js';

export interface Estimation {
  /** Whether the last step alone is compared, rather than every frame after the first. */
  readonly isSteady: boolean;
  /** The numbers of the zones, rising. A node of zone 0 or less keeps its friction. */
  readonly zones: readonly number[];
  /** Each node's place in `zones`, or -1. */
  readonly zoneOf: Int32Array;
  /** The mean friction of each zone. */
  readonly firstGuess: readonly number[];
  /** With IDENTIFICATION METHOD = 0. */
  readonly trials?: readonly (readonly number[])[];
  /** Absolute paths. Without the reference file, user code gives the measurements. */
  readonly referenceFile?: string;
  readonly tableFile?: string;
  readonly frictionFile?: string;
}

export interface EstimationInputs {
  readonly estimation?: Estimation;
}

const ASKER = 'PARAMETER ESTIMATION';
/** Each costs a run in every iteration. */
const MOST_ZONES = 200;

export const withEstimation: Stage = (model, steering, { notes }, { user }) => {
  const { settings } = model;
  if (settings[ASKER] === '') return model;
  const numbers = zoneNumbers(model, steering, user);
  const zones = [...new Set(numbers)].filter((zone) => zone > 0).sort((a, b) => a - b);
  if (zones.length === 0 || zones.length > MOST_ZONES) {
    const cause = `${ASKER} has ${zones.length} zones, and takes from 1 to ${MOST_ZONES}.`;
    throw new InputError(steering.placeOf('DEFINITION OF ZONES'), cause, 'Number them from 1.');
  }
  const zoneOf = Int32Array.from(numbers, (zone) => zones.indexOf(zone));
  const firstGuess = zones.map((zone, index) => {
    const inZone = model.friction.filter((_, node) => zoneOf[node] === index);
    const mean = inZone.reduce((sum, value) => sum + value) / inZone.length;
    if (mean > 0) return mean;
    throw new InputError(
      steering.placeOf('FRICTION COEFFICIENT'),
      `the first guess for zone ${zone} must be above zero.`,
    );
  });
  const isListed = settings['IDENTIFICATION METHOD'] === 0;
  if (!isListed)
    notes.push(
      'The friction is fitted by least squares on finite differences, whether IDENTIFICATION METHOD is 1, 2 or 3.',
    );
  const output = (keyword: `${'FORMATTED' | 'BINARY'} RESULTS FILE`): string | undefined =>
    settings[keyword] ? distinctOutputFile(steering, keyword) : undefined;
  const estimation: Estimation = {
    isSteady: /STEADY|PERMANENT/i.test(settings[ASKER]),
    zones,
    zoneOf,
    firstGuess,
    trials: isListed ? loadTrials(steering, zones.length) : undefined,
    referenceFile: user?.has('measurements') ? undefined : openOnMesh(model, steering, ASKER, 'REFERENCE FILE').file,
    tableFile: output('FORMATTED RESULTS FILE'),
    frictionFile: output('BINARY RESULTS FILE'),
  };
  return { ...model, estimation };
};

/** The model with a coefficient for each zone. */
export function withZoneFriction(model: Case, { zoneOf }: Estimation, coefficients: readonly number[]): Case {
  const friction = sharedFloats(model.mesh.nodeCount);
  zoneOf.forEach((zone, node) => (friction[node] = zone < 0 ? model.friction[node] : coefficients[zone]));
  return { ...model, friction };
}

function zoneNumbers({ mesh, settings }: Case, steering: Steering, user: SetUp | undefined): Iterable<number> {
  const given = userZones(user, mesh.nodeCount);
  if (given) return given;
  if (settings['ZONES FILE'] === '') {
    const remedy = 'Write the routine DEF_ZONES, or the hook zones, in the FORTRAN FILE. Or name a ZONES FILE.';
    throw new InputError(steering.placeOf('DEFINITION OF ZONES'), 'nothing gives the nodes their zones.', remedy);
  }
  const file = inputFile(steering, 'ZONES FILE');
  return parseZoneCodes(readText(file), file, mesh.nodeCount).code;
}

function loadTrials(steering: Steering, zoneCount: number): (readonly number[])[] {
  const file = neededFile(steering, 'IDENTIFICATION METHOD', 'FORMATTED DATA FILE 1');
  const law = steering.settings['LAW OF BOTTOM FRICTION'];
  return parseTrials(readText(file), file, zoneCount).map(({ row, coefficients }) => {
    for (const coefficient of coefficients) checkCoefficient(law, coefficient, row, 'a coefficient');
    return coefficients;
  });
}
