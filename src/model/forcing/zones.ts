import { InputError, type Place } from '../../errors.js';
import { type FrictionZone, parseFrictionTable, parseZoneCodes } from '../../formats/friction-table.js';
import { sharedFloats, sharedInts } from '../../shared-arrays.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import { checkCoefficient } from '../bed.js';
import { neededFile } from '../needed-file.js';
import type { Stage } from '../stage.js';

export interface ZoneInputs {
  /** With FRICTION DATA. The coefficients are in `friction`. */
  readonly frictionZones?: {
    /** Those that some node is in. */
    readonly zones: readonly FrictionZone[];
    /** The index of each node's zone. */
    readonly zoneOf: Int32Array;
  };
}

const LOGARITHMIC = 6;

export const withZones: Stage = (model, steering, { notes }) => {
  const { settings, mesh } = model;
  const vegetation = settings['NON-SUBMERGED VEGETATION FRICTION'];
  if (!settings['FRICTION DATA']) {
    const [diameter, spacing] = [settings['DIAMETER OF ROUGHNESS ELEMENTS'], settings['SPACING OF ROUGHNESS ELEMENTS']];
    if (vegetation) checkStems({ diameter, spacing }, steering.placeOf('DIAMETER OF ROUGHNESS ELEMENTS'));
    return model;
  }
  const file = neededFile(steering, 'FRICTION DATA', 'FRICTION DATA FILE');
  const table = parseFrictionTable(readText(file), file, vegetation);
  table.forEach(checkZone);
  const frictionZones = assignZones(steering, table, mesh.nodeCount);
  const { zones, zoneOf } = frictionZones;
  const friction = sharedFloats(mesh.nodeCount);
  zoneOf.forEach((zone, node) => (friction[node] = zones[zone].bed.coefficient));
  notes.push(`The friction is read from ${file}: the nodes lie in ${zones.length} of its ${table.length} zones.`);
  if (zones.some(({ wall }) => wall)) notes.push(`The laws for walls in ${file} act only with the k-epsilon model.`);
  return { ...model, friction, frictionZones };
};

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
function assignZones(
  steering: Steering,
  table: FrictionZone[],
  nodeCount: number,
): Required<ZoneInputs>['frictionZones'] {
  const file = neededFile(steering, 'FRICTION DATA', 'ZONES FILE');
  const { code, line } = parseZoneCodes(readText(file), file, nodeCount);
  const zones: FrictionZone[] = [];
  const indexOf = new Map<number, number>();
  for (const value of new Set(code)) {
    const holders = table.filter(({ first, last }) => first <= value && value <= last);
    const zone = holders.findLast(({ isRange }) => !isRange) ?? holders.at(-1);
    if (!zone) {
      const place = { file, line: line[code.indexOf(value)] };
      throw new InputError(
        place,
        `zone ${value} is not in ${table[0].place.file}.`,
        'Add a line for it there, before END.',
      );
    }
    if (!zones.includes(zone)) zones.push(zone);
    indexOf.set(value, zones.indexOf(zone));
  }
  const zoneOf = sharedInts(nodeCount);
  code.forEach((value, node) => (zoneOf[node] = indexOf.get(value) as number));
  return { zones, zoneOf };
}
