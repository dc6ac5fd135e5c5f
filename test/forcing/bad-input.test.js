import { expect, test } from 'vitest';
import { parseFrictionTable } from '#dist/src/formats/friction-table.js';
import { parseWindSeries } from '#dist/src/formats/wind-series.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { steps } from '../support/run.js';
import { IMPLICIT, load, selafinFile, zoned } from './helpers.js';

const mesh = gridMesh({ width: 2, height: 1, columns: 2, rows: 1 });
const model = (steering, files) =>
  load({ mesh, bottom: () => -1, steering: { ...IMPLICIT, ...steps(10, 10), ...steering }, files });

const wind = (text) => [
  { WIND: true, 'OPTION FOR WIND': 2, 'FORMATTED DATA FILE 1': 'wind.txt' },
  { 'wind.txt': text },
];
const waves = (names, record) => [
  { 'WAVE DRIVEN CURRENTS': true, 'BINARY DATA FILE 1': 'waves.slf', 'RECORD NUMBER IN WAVE FILE': record },
  { 'waves.slf': selafinFile(mesh, names, [() => 0, (x) => 1 / x]) },
];
function zones(table, codes, more) {
  const { keywords, files } = zoned(mesh, table, () => 1);
  return [
    { ...keywords, ...more },
    { ...files, ...(codes && { 'zones.txt': codes }) },
  ];
}
const STEMS = { 'NON-SUBMERGED VEGETATION FRICTION': true };
const SPHERE = { 'SPHERICAL COORDINATES': true, 'SPATIAL PROJECTION TYPE': 2 };
const CHEZY_WALLS = { 'DIFFUSION OF VELOCITY': true, 'LAW OF FRICTION ON LATERAL BOUNDARIES': 2 };
const column7 = Array.from(
  mesh.boundaryNodes,
  (node, k) => `2 2 2 0 0 0 ${k === 3 ? 0 : 9} 2 0 0 0 ${node + 1} ${k + 1}\n`,
);
const soundings = (text) => [{ 'BOTTOM TOPOGRAPHY FILE': 'bed.xyz' }, { 'bed.xyz': text }];

test.each([
  [/case.cas, line \d+: WIND = YES needs an OPTION FOR WIND/, { WIND: true }],
  [/OPTION FOR WIND = 3 needs a BINARY ATMOSPHERIC/, { WIND: true, 'OPTION FOR WIND': 3 }],
  [/OPTION FOR WIND needs a FORMATTED DATA FILE 1/, { WIND: true, 'OPTION FOR WIND': 2 }],
  [/wind.txt: the wind is given from 0 s to 90 s, and is needed from 0 s to 100 s/, ...wind('a\nb\n0 1 1\n90 1 1')],
  [/wind.txt, line 5: the time goes back/, ...wind('a\nb\n0 1 1\n200 1 1\n150 1 1')],
  [/wind.txt, line 3: the time should be a number, and is "O."/, ...wind('a\nb\nO. 1 1\n0 1 1\n200 1 1')],
  [/wind.txt, line 4: "1,500" has a comma/, ...wind('a\nb\n0 1 1\n200 1,500 1')],
  [
    /wind.txt, line 1: the wind is given by its speed and direction/,
    ...wind('T WINDS WINDD\ns m/s deg\n0 1 1\n200 1 1'),
  ],
  [/waves.slf: the wave file has no variable FORCE FY/, ...waves(['FORCE FX', 'HM0'], 1)],
  [/waves.slf: FORCE FY is Infinity at node 1/, ...waves(['FORCE FX', 'FORCE FY'], 1)],
  [/RECORD NUMBER IN WAVE FILE is 2, and .* has 1 records/, ...waves(['FORCE FX', 'FORCE FY'], 2)],
  [/FRICTION DATA needs a FRICTION DATA FILE/, { 'FRICTION DATA': true }],
  [/laws.tbl, line 2: "MANI" is not a friction law/, ...zones('* c\n1 MANI 0.03')],
  [/laws.tbl, line 1: the line ends before Manning's default value/, ...zones('1 COWH 0.03')],
  [/laws.tbl, line 1: "1,030" has a comma/, ...zones('1 MANN 1,030')],
  [/laws.tbl, line 1: the coefficient is 0/, ...zones('1 STRI 0')],
  [/laws.tbl, line 1: LOGW is a law for walls/, ...zones('1 LOGW 0.1')],
  [/laws.tbl, line 1: the line ends before the diameter/, ...zones('1 STRI 30', undefined, STEMS)],
  [
    /laws.tbl, line 1: stems of diameter 2 m cannot stand at a spacing of 0.1 m/,
    ...zones('1 STRI 30 2 .1', undefined, STEMS),
  ],
  [/zones.txt, line 1: zone 1 is not in .*laws.tbl/, ...zones('FROM 2 TO 5 STRI 30')],
  [/zones.txt, line 2: node 7 is not in the mesh/, ...zones('1 STRI 30', '1 1\n7 1')],
  [/zones.txt, line 2: node 1 already has a zone, from line 1/, ...zones('1 STRI 30', '1 1\n1 1')],
  [/zones.txt: node 3 has no zone/, ...zones('1 STRI 30', '1 1\n2 1')],
  [/geo.cli, line 4: column 7 is 0/, CHEZY_WALLS, { 'geo.cli': column7.join('') }],
  [/bed.xyz, line 3: 3 values are needed/, ...soundings('C\n0 0 1\n1 1')],
  [/bed.xyz: the bottom topography file holds no point/, ...soundings('C nothing')],
  [/SPHERICAL COORDINATES = YES needs a SPATIAL PROJECTION TYPE/, { 'SPHERICAL COORDINATES': true }],
  [/TYPE = 3 needs SPHERICAL COORDINATES/, { 'SPATIAL PROJECTION TYPE': 3 }],
  [
    /TYPE = 3 is not supported with BOTTOM TOPOGRAPHY FILE/,
    { ...SPHERE, ...soundings()[0], 'SPATIAL PROJECTION TYPE': 3 },
  ],
  [/TIDE GENERATING FORCE = YES needs SPHERICAL COORDINATES/, { 'TIDE GENERATING FORCE': true }],
  [
    /needs a real ORIGINAL DATE OF TIME/,
    { ...SPHERE, 'TIDE GENERATING FORCE': true, 'ORIGINAL DATE OF TIME': [2010, 2, 30] },
  ],
  [/describe no fault/, { 'OPTION FOR TSUNAMI GENERATION': 1, 'PHYSICAL CHARACTERISTICS OF THE TSUNAMI': [100, 0] }],
])('refuses with %s', (message, steering, files) => {
  expect(() => model(steering, files)).toThrow(message);
});

test('says what has no effect, and warns of a fault that stands above the sea bed', () => {
  const [keywords, files] = zones('1 STRI 30 LOGW 0.1', undefined, CHEZY_WALLS);
  const more = { 'WAVE ENHANCED FRICTION FACTOR': true, 'OPTION FOR TSUNAMI GENERATION': 1 };
  const { notes, warnings, wallFriction } = model({ ...keywords, ...more }, files);
  expect(notes.join('\n')).toMatch(/LAW OF FRICTION ON LATERAL BOUNDARIES has no effect with FRICTION DATA/);
  expect(notes.join('\n')).toMatch(/WAVE ENHANCED FRICTION FACTOR has no effect without the orbital velocities/);
  expect(notes.join('\n')).toMatch(/laws for walls in .* act only with the k-epsilon model/);
  expect(wallFriction).toBeUndefined();
  expect(warnings.join('\n')).toMatch(/rises 24502 m above the sea bed.*give 24702 m/);
});

test('reads the files that spreadsheets and other programs write', () => {
  const {
    times,
    columns: [x, y],
    warnings,
  } = parseWindSeries('0,1,2\n10,,3\n\n,,\n', 'wind.csv');
  expect([...times, ...x, ...y]).toEqual([0, 10, 1, 1, 2, 3]);
  expect(warnings).toEqual([expect.stringMatching(/line 1: these values are read/)]);
  const table = parseFrictionTable(
    "  * zones\n4;'strickler';3.D1;NULL\nvon 5 bis 9 NFRO * bare\nENDE",
    'laws.tbl',
    false,
  );
  expect(table.map(({ first, last, bed }) => [first, last, bed.law, bed.coefficient])).toEqual([
    [4, 4, 3, 30],
    [5, 9, 0, 0],
  ]);
});
