import { InputError } from '../../errors.js';
import { formatValue } from '../../steering/keyword.js';
import { isRelease8 } from '../../steering/release.js';
import type { KeywordName } from '../../steering/settings.js';
import type { FlowState } from '../case.js';
import { hasTidalCodes, tidalPoints, TIDE_OPTION, tideOption, type TideContext } from './context.js';
import { geographicSystem } from './geography.js';
import { loadAtlas } from './harmonic-file.js';
import { loadJmj } from './jmj.js';
import type { Harmonics, Tide } from './tide.js';
import { Tpxo } from './tpxo.js';

export interface TideInputs {
  readonly tide?: Tide;
}

const [JMJ, TPXO] = [1, 2];
/** The default of COEFFICIENT TO CALIBRATE TIDAL VELOCITIES, which stands for the square root of that of the range. */
const FROM_RANGE = 999999;

/** The tide on the boundary and the initial state, where the steering file takes them from a tidal database. */
export function loadTides(context: TideContext, bottom: Float64Array): TideInputs & { initial?: FlowState } {
  const { settings } = context.steering;
  const hasTide = tideOption(settings) !== 0;
  const startsFromTpxo = settings['INITIAL CONDITIONS'].startsWith('TPXO') && !settings['COMPUTATION CONTINUED'];
  if (!hasTide && !startsFromTpxo) return {};
  if (hasTide) checkChoices(context);
  if (hasTide && isRelease8(settings)) checkList(context);
  const database = hasTide ? settings['TIDAL DATA BASE'] : 0;
  noteIdleKeywords(context, database, startsFromTpxo);
  if (geographicSystem(settings) !== settings['GEOGRAPHIC SYSTEM']) {
    context.remarks.notes.push('GEOGRAPHIC SYSTEM is taken as 5, as release 8 does for a tide on the sphere.');
  }
  if (geographicSystem(settings) === 1 && settings['SPATIAL PROJECTION TYPE'] !== 3) {
    context.remarks.warnings.push(
      'GEOGRAPHIC SYSTEM = 1 says that the mesh is in degrees, but the flow is computed as if they were metres. ' +
        'Give SPHERICAL COORDINATES = YES, SPATIAL PROJECTION TYPE = 3 and GEOGRAPHIC SYSTEM = 5.',
    );
  }
  const tpxo = database === TPXO || startsFromTpxo ? new Tpxo(context) : undefined;
  const initial = startsFromTpxo ? tpxo?.initialState(bottom) : undefined;
  if (!hasTide) return { initial };

  const harmonics =
    database === TPXO && tpxo ? tpxo.boundaryHarmonics() : (database === JMJ ? loadJmj : loadAtlas)(context);
  return { initial, tide: calibrate(context, harmonics) };
}

function checkChoices(context: TideContext): void {
  const { steering } = context;
  const { [TIDE_OPTION]: entries, 'TIDAL DATA BASE': database } = steering.settings;
  const option = tideOption(steering.settings);
  const refuse = (cause: string, remedy: string): InputError =>
    new InputError(steering.placeOf(TIDE_OPTION), `${TIDE_OPTION} = ${formatValue(entries)} ${cause}.`, remedy);
  if (database < 0) throw refuse('needs a TIDAL DATA BASE', 'Those are 1 (JMJ), 2 (TPXO) and 3 (miscellaneous).');
  if (option !== 1 && database !== JMJ) {
    throw refuse(
      `is not supported with TIDAL DATA BASE = ${database}`,
      'Use 1, the real tide. The others need the JMJ database.',
    );
  }
  if (tidalPoints(context).length === 0) {
    throw refuse(
      'has no boundary to act on',
      'Give the sea boundary the codes 5 6 6 (level and velocity), 5 4 4 or 4 6 6.' +
        (isRelease8(steering.settings) ? ' In release 8 the keyword has an entry for each liquid boundary.' : ''),
    );
  }
}

function checkList({ steering: { settings }, boundary, remarks: { warnings } }: TideContext): void {
  const [entries, option] = [settings[TIDE_OPTION], tideOption(settings)];
  if (entries.some((entry) => entry !== 0 && entry !== option)) {
    warnings.push(`${TIDE_OPTION} mixes kinds of tide. As in TELEMAC, every tidal boundary takes option ${option}.`);
  }
  const unlisted = boundary.liquid.find((liquid, point) => liquid >= entries.length && hasTidalCodes(boundary, point));
  if (unlisted === undefined) return;
  warnings.push(
    `Liquid boundary ${unlisted + 1} takes no tide: in release 8, ${TIDE_OPTION} has an entry for each boundary, and none is given for it.`,
  );
}

function calibrate({ steering: { settings } }: TideContext, harmonics: Harmonics): Tide {
  const rangeFactor = settings['COEFFICIENT TO CALIBRATE TIDAL RANGE'];
  const velocityFactor = settings['COEFFICIENT TO CALIBRATE TIDAL VELOCITIES'];
  return {
    ...harmonics,
    rangeFactor,
    velocityFactor: velocityFactor === FROM_RANGE ? Math.sqrt(rangeFactor) : velocityFactor,
    meanLevel: settings['COEFFICIENT TO CALIBRATE SEA LEVEL'],
    leastDepth: settings['MINIMUM DEPTH TO COMPUTE TIDAL VELOCITIES BOUNDARY CONDITIONS'],
  };
}

/** `database` is that of the boundary, or 0. */
function noteIdleKeywords({ steering, remarks }: TideContext, database: number, startsFromTpxo: boolean): void {
  const note = (acts: boolean, reason: string, ...names: KeywordName[]): void => {
    for (const name of names)
      if (!acts && steering.isGiven(name)) remarks.notes.push(`${name} has no effect ${reason}.`);
  };
  const readsTpxo = database === TPXO || startsFromTpxo;
  const interpolates = readsTpxo || (database === JMJ && steering.isGiven('ASCII DATABASE FOR TIDE'));
  note(
    readsTpxo,
    'without TPXO',
    'BINARY DATABASE 1 FOR TIDE',
    'BINARY DATABASE 2 FOR TIDE',
    'MINOR CONSTITUENTS INFERENCE',
  );
  note(database === JMJ, 'without a JMJ tide', 'ASCII DATABASE FOR TIDE', 'TIDAL MODEL FILE');
  note(database !== 0 && database !== TPXO, 'with TPXO', 'HARMONIC CONSTANTS FILE');
  note(interpolates, 'when no database is interpolated', 'GEOGRAPHIC SYSTEM', 'ZONE NUMBER IN GEOGRAPHIC SYSTEM');
  note(
    database !== 0,
    'on the initial state',
    'TIDAL DATA BASE',
    'COEFFICIENT TO CALIBRATE TIDAL RANGE',
    'COEFFICIENT TO CALIBRATE TIDAL VELOCITIES',
  );
}
