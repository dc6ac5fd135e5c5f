import { InputError, type Place } from '../../errors.js';
import { type FrictionZone, parseFrictionTable, parseZoneCodes } from '../../formats/friction-table.js';
import type { Selafin } from '../../formats/selafin-read.js';
import { describeNode } from '../../mesh/build-mesh.js';
import { sharedFloats, sharedInts } from '../../shared-arrays.js';
import { isRelease8 } from '../../steering/release.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import { checkCoefficient } from '../bed.js';
import { readField } from '../fields.js';
import { inputFile } from '../files.js';
import { neededFile } from '../needed-file.js';
import type { Remarks } from '../remarks.js';
import type { Stage } from '../stage.js';
import type { SetUp } from '../user-code.js';
import { userZones } from '../user-set-up.js';

export interface ZoneInputs {
  /** With FRICTION DATA. The coefficients are in `friction`. */
  readonly frictionZones?: {
    /** Those that some node is in. */
    readonly zones: readonly FrictionZone[];
    /** The index of each node's zone. */
    readonly zoneOf: Int32Array;
  };
}

/** The code of each node's zone. */
interface Codes {
  readonly code: Int32Array | Float64Array;
  /** Says that the code of a node is not in the table. */
  unknown(node: number, cause: string, remedy: string): InputError;
}

const LOGARITHMIC = 6;

export const withZones: Stage = (model, steering, remarks, { geometry, user }) => {
  const { settings, mesh } = model;
  const { notes } = remarks;
  const vegetation = settings['NON-SUBMERGED VEGETATION FRICTION'] || settings['VEGETATION FRICTION'];
  if (!settings['FRICTION DATA']) {
    if (settings['VEGETATION FRICTION']) {
      const remedy = 'Give the vegetation of each zone in a FRICTION DATA FILE.';
      throw new InputError(steering.placeOf('VEGETATION FRICTION'), 'VEGETATION FRICTION needs FRICTION DATA.', remedy);
    }
    const [diameter, spacing] = [settings['DIAMETER OF ROUGHNESS ELEMENTS'], settings['SPACING OF ROUGHNESS ELEMENTS']];
    if (vegetation) checkStems({ diameter, spacing }, steering.placeOf('DIAMETER OF ROUGHNESS ELEMENTS'));
    return model;
  }
  const file = neededFile(steering, 'FRICTION DATA', 'FRICTION DATA FILE');
  const table = parseFrictionTable(readText(file), file, vegetation);
  table.forEach(checkZone);
  const frictionZones = assignZones(
    codesOfUser(user, geometry, remarks) ?? readCodes(steering, geometry, remarks),
    table,
  );
  const { zones, zoneOf } = frictionZones;
  const friction = sharedFloats(mesh.nodeCount);
  zoneOf.forEach((zone, node) => (friction[node] = zones[zone].bed.coefficient));
  notes.push(`The friction is read from ${file}: the nodes lie in ${zones.length} of its ${table.length} zones.`);
  if (zones.some(({ wall }) => wall)) {
    const effect = isRelease8(settings) ? 'have no effect in release 8' : 'act only with the k-epsilon model';
    notes.push(`The laws for walls in ${file} ${effect}.`);
  }
  // Lindner's law is the same under either keyword.
  const withStems = { ...settings, 'NON-SUBMERGED VEGETATION FRICTION': zones.some(({ stems }) => stems) };
  return { ...model, settings: withStems, friction, frictionZones };
};

function codesOfUser(user: SetUp | undefined, geometry: Selafin, { notes }: Remarks): Codes | undefined {
  const code = userZones(user, geometry.x.length);
  if (!user || !code) return undefined;
  notes.push(`The friction zones are those of ${user.origin}.`);
  return {
    code,
    unknown: (node, cause, remedy) =>
      new InputError({ file: user.origin }, `at ${describeNode(geometry, node)}, ${cause}`, remedy),
  };
}

/** From release 8, the variable FRIC_ID of the geometry comes before the ZONES FILE. */
function readCodes(steering: Steering, geometry: Selafin, { notes, warnings }: Remarks): Codes {
  const hasFile = steering.settings['ZONES FILE'] !== '';
  const ids = readField(geometry, 0, 'frictionZone');
  if (ids && isRelease8(steering.settings)) {
    notes.push(
      `The friction zones are read from FRIC_ID of ${geometry.file}${hasFile ? ': ZONES FILE has no effect' : ''}.`,
    );
    return {
      code: ids.map((id) => Math.sign(id) * Math.round(Math.abs(id))),
      unknown: (node, cause, remedy) =>
        new InputError({ file: geometry.file }, `FRIC_ID at ${describeNode(geometry, node)}: ${cause}`, remedy),
    };
  }
  const asRelease8 = `FRIC_ID of ${geometry.file} numbers the zones only in release 8: add --release=8.4 to use it.`;
  if (!hasFile) {
    const remedy = ids ? asRelease8 : 'Name a ZONES FILE or, in release 8, give the geometry a variable FRIC_ID.';
    throw new InputError(steering.placeOf('FRICTION DATA'), 'FRICTION DATA needs a ZONES FILE.', remedy);
  }
  if (ids) warnings.push(`The zones are read from the ZONES FILE. ${asRelease8}`);
  const file = inputFile(steering, 'ZONES FILE');
  const { code, line } = parseZoneCodes(readText(file), file, geometry.x.length);
  return { code, unknown: (node, cause, remedy) => new InputError({ file, line: line[node] }, cause, remedy) };
}

function checkZone({ place, bed, wall, stems }: FrictionZone): void {
  if (bed.law === LOGARITHMIC) throw new InputError(place, 'LOGW is a law for walls.', 'For the bed, use NIKU.');
  for (const { law, coefficient, manning } of wall ? [bed, wall] : [bed]) {
    checkCoefficient(law, coefficient, place, 'the coefficient', 'its law');
    if (manning < 0) throw new InputError(place, "Manning's default value is negative.");
  }
  if (stems) checkStems(stems, place);
}

function checkStems({ diameter, spacing }: { diameter: number; spacing: number }, place: Place): void {
  if (Math.min(diameter, spacing) >= 0 && (diameter < spacing || spacing === 0)) return;
  throw new InputError(
    place,
    `stems of diameter ${diameter} m cannot stand at a spacing of ${spacing} m.`,
    'The spacing is from centre to centre. Give a diameter of 0 for no vegetation.',
  );
}

/** As the manual says, a code's own line comes before any range, and a later line before an earlier one. */
function assignZones({ code, unknown }: Codes, table: FrictionZone[]): Required<ZoneInputs>['frictionZones'] {
  const own = new Map(table.filter(({ isRange }) => !isRange).map((zone) => [zone.first, zone]));
  const ranges = table.filter(({ isRange }) => isRange);
  const used = new Map<FrictionZone, number>();
  const indexOf = new Map<number, number>();
  for (const value of new Set(code)) {
    const zone = own.get(value) ?? ranges.findLast(({ first, last }) => first <= value && value <= last);
    if (!zone) {
      const cause = `zone ${value} is not in ${table[0].place.file}.`;
      throw unknown(code.indexOf(value), cause, 'Add a line for it there, before END.');
    }
    const index = used.get(zone) ?? used.size;
    used.set(zone, index);
    indexOf.set(value, index);
  }
  const zoneOf = sharedInts(code.length);
  code.forEach((value, node) => (zoneOf[node] = indexOf.get(value) as number));
  return { zones: [...used.keys()], zoneOf };
}
