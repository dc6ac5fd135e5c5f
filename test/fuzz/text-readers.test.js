import { describe, expect, test } from 'vitest';
import { parseBoundaryConditions } from '#dist/src/formats/boundary-conditions.js';
import { CaptionedFile } from '#dist/src/formats/captioned-file.js';
import { parseFrictionTable, parseZoneCodes } from '#dist/src/formats/friction-table.js';
import { parseAtlasConstants, parseJmjConstants } from '#dist/src/formats/harmonic-constants.js';
import { parseJmjDatabase } from '#dist/src/formats/jmj-database.js';
import { parseLiquidBoundaries } from '#dist/src/formats/liquid-boundaries.js';
import { parseOilSpill } from '#dist/src/formats/oil-spill.js';
import { parseSections } from '#dist/src/formats/sections.js';
import { parseSoundings } from '#dist/src/formats/soundings.js';
import { parseSourceRegions } from '#dist/src/formats/source-regions.js';
import { parseStageDischarge } from '#dist/src/formats/stage-discharge.js';
import { parseTrials } from '#dist/src/formats/trials.js';
import { parseAtmosphericSeries, parseWeatherSeries } from '#dist/src/formats/weather-series.js';
import { parseWindSeries } from '#dist/src/formats/wind-series.js';
import { QualitySteering } from '#dist/src/steering/quality/quality-steering.js';
import { parseSteering } from '#dist/src/steering/steering.js';
import { damagedText, fuzz, takesOrExplains } from './damage.js';

const calendar = {
  settings: { 'ORIGINAL DATE OF TIME': [2020, 1, 2], 'ORIGINAL HOUR OF TIME': [0, 0, 0] },
  isGiven: () => true,
};
const SIX = '1.5 30 0.4 120 0.1 30\n';
const TWELVE = `${'12 -7 '.repeat(6)}\n`;
const STEERING = `/ A comment
TITLE = 'L''estuaire'
GEOMETRY FILE : geo.slf
BOUNDARY CONDITIONS FILE = geo.cli
RESULTS FILE = r.slf
TIME STEP = 0.5
NUMBER OF TIME STEPS = 10
LAW OF BOTTOM FRICTION = 3
FRICTION COEFFICIENT = 30.
PRESCRIBED ELEVATIONS = 0.5 ; 1.
VARIABLES FOR GRAPHIC PRINTOUTS = 'U,V,H'
&FIN
`;

function readCaptioned(text, file) {
  const data = new CaptionedFile(text, file);
  const count = data.value('the number of points').integer(1);
  const pair = data.caption().line('', 'a', 'b');
  return [[...pair, ...data.list('the levels', count)].map((entry) => entry.real()), data.leftOver('it ends')];
}

/** Each reader, a file that it takes, and its further argument. */
const READERS = [
  ['steering', (text, file) => parseSteering(file, text).settings, STEERING],
  [
    'water quality',
    (text, file) => new QualitySteering(file, text, true).settings,
    'WATER TEMPERATURE = 12.5\n/ A comment\nALGAL TOXICITY COEFFICIENTS = 1.;0.5\n',
  ],
  [
    'oil',
    parseOilSpill,
    'a\n1\nb\n0.8 420\nc\n1\nd\n0.2 490 0.5 1e-4 0\ne\n860\nf\n5e-6\ng\n150\nh\n290\ni\n1\n',
    () => {},
  ],
  ['trials', parseTrials, 'heading\n1 30 40.5\n2 35 45\n', 2],
  ['boundary conditions', parseBoundaryConditions, '2 2 2 0. 0. 0. 0. 2 0. 0. 0. 1 1\n5 4 4 1.5 0 0 0 4 0 0 0 2 2\n'],
  [
    'series',
    parseLiquidBoundaries,
    '#REFDATE 2020-01-01 12:00:00\nT SL(1) Q(2)\ns m m3/s\n0 1.5 2\n60 1.25 3\n',
    calendar,
  ],
  ['atmosphere', parseAtmosphericSeries, 'T WINDX WINDY\ns m/s m/s\n0 1.5 2\n60 1.25 3\n', calendar],
  ['weather', parseWeatherSeries, 'title\nnames\n0 1 2 3 4 5 6 7 8\n60 1 2 3 4 5 6 7 8\n'],
  ['wind', parseWindSeries, 'title\nt u v\n0 1.5 2\n60 1.25 3\n'],
  ['curves', parseStageDischarge, 'Q(1) Z(1)\nm3/s m\n0 1.5\n10 2\nZ(2) Q(2)\nm m3/s\n1 0\n'],
  ['friction', parseFrictionTable, '* laws\n1 STRI 30. NULL\nFROM 2 TO 5 COWH 0.05 0.02 LIND 0.01 0.2\nEND\n', true],
  ['zones', parseZoneCodes, '1 4\n2 4\n3 7\n', 3],
  ['soundings', parseSoundings, 'C survey\n0 0 -1.5\n10 0 -2\n'],
  ['sections', parseSections, 'title\n2 0\nbridge\n0 0 1.5 10\nweir\n5 0 5 10\n', () => {}],
  ['regions', parseSourceRegions, 'X(1) Y(1)\n0 0\n1.5 0\n0 1\n'],
  ['structures', readCaptioned, 'Points\n3\nCoefficients\n0.4 2\nLevels\n1.5 2*2.\n'],
  ['JMJ constants', parseJmjConstants, `1\n4 5\n4 -2.\n${SIX.repeat(4)}5 -2.\n${SIX.repeat(4)}`],
  ['atlas constants', parseAtlasConstants, `1\n4 5\n2 1\nM2\n-3 48 ${SIX}-3 49 ${SIX}`],
  ['JMJ database', parseJmjDatabase, `title\n1 -3 48\n${TWELVE.repeat(2)}2 -3 49\n${TWELVE.repeat(2)}`, 2],
];

function isFinite(value) {
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || Object.values(value).every(isFinite);
}

describe.each(READERS)('the reader of %s', (_, parse, sound, argument) => {
  const read = (text) => expect(isFinite(parse(text, 'input.txt', argument))).toBe(true);

  test('meets damage with finite numbers or a message', () => {
    read(sound);
    fuzz(damagedText(sound), read, 200);
  });

  // A reader whose time is quadratic in the length of a line would need minutes for these.
  test('gets through long runs of one thing', () => {
    const lines = sound.split('\n');
    for (const piece of ['1', ' ', ',', '1,', '/', '(', '"', '1;']) {
      const long = `1${piece.repeat(2e4)}x`;
      for (const k of [0, lines.length - 3])
        takesOrExplains(() => parse(lines.with(k, `${lines[k]} ${long}`).join('\n'), 'input.txt', argument));
    }
  });
});
