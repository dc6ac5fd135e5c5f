import { expect, test } from 'vitest';
import { PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { loadCase } from '../../src/model/load-case.js';
import { readSteering } from '../../src/steering/steering.js';
import { run, write } from '../support/run.js';
import { boundaryWeir, breach, crestWeir, culvert, elements, nodeAt, pools, sources, tube } from './pools.js';

const load = (part, model) => loadCase(readSteering(write({ ...pools([1, 1], elements(5, 2), part), ...model })));

/** The part, with its one file rewritten line by line. */
function rewritten({ steering, files }, rewrite) {
  const [[name, text]] = Object.entries(files);
  return { steering, files: { [name]: rewrite(text.split('\n')).join('\n') } };
}
const withLine = (part, line, text) => rewritten(part, (lines) => lines.with(line - 1, text));
const withKeywords = (part, steering) => ({ ...part, steering: { ...part.steering, ...steering } });

// prettier-ignore
const gap = breach({ width: 15, start: [3, 5, 2], duration: 10, floor: -1, axis: [[5, 30], [35, 30]] });
const weir = boundaryWeir(1, [10, 20, 30]);
const side = (...ys) => ys.map((y) => nodeAt(100, y)).join(' ');
const series = (text) => ({
  ...withKeywords(sources([5, 5, 1]), { 'SOURCES FILE': 'q.txt' }),
  files: { 'q.txt': text },
});

// prettier-ignore
test.each([
  [withLine(culvert(), 4, '9999 2 0 0 1 1 1 1 2 0 0 0 0 0'), /culverts.txt, line 4: I1 of culvert 1 is node 9999, which is not in the mesh/],
  [withLine(culvert(), 4, 'l7 2 0 0 1 1 1 1 2 0 0 0 0 0'), /line 4: I1 of culvert 1 should be a whole number, and is "l7"/],
  [withLine(culvert(), 4, '1 2 0 0 1 1 1 1 2 0 0 0'), /line 4: 14 values are needed, and the line has 12/],
  [withLine(culvert(), 4, '1 2 0 0 0 0 0 0 2 0 0 0 0 0'), /line 4: culvert 1 loses no head/],
  [withLine(culvert(), 4, '2 2 0 0 1 1 1 1 2 0 0 0 0 0'), /line 4: I2 of culvert 1 should be another node/],
  [withLine(culvert(), 2, '0,2 1'), /line 2: "0,2" has a comma inside a number/],
  [withLine(culvert(), 2, '2'), /line 2: the relaxation should be above 0 and at most 1/],
  [culvert(0), /line 4: S12 of culvert 1 should be above 0/],
  [withKeywords(culvert(), { 'NUMBER OF CULVERTS': 2 }), /line 4: the file ends before the line of culvert 2/],
  [withKeywords(culvert(), { 'CULVERT DATA FILE': undefined }), /case.cas, line \d+: NUMBER OF CULVERTS needs a CULVERT DATA FILE/],
  [tube(4), /tubes.txt, line 4: valve of tube 1 should be 0 \(none\) or 1/],
  [withLine(weir, 2, '2 0'), /weirs.txt, line 2: the number of weirs should be 1, as NUMBER OF WEIRS says/],
  [withLine(weir, 7, `${nodeAt(50, 30)} 1 2`), /line 7: side 1 of weir 1 has node \d+, which is not on the boundary/],
  [withLine(weir, 7, side(10, 20, 40)), /line 7: .* is not next to node/],
  [withLine(weir, 9, side(10, 20, 30)), /line 9: .* the file has listed before/],
  [withLine(weir, 11, '1 1'), /line 11: the crest of weir 1 has 2 of its 3 values/],
  [withLine(weir, 11, '1,2 1,2 1,2'), /line 11: the crest of weir 1 has 6 values for 3 points/],
  [withKeywords(withLine(weir, 2, '1 1'), { 'LAW OF BOTTOM FRICTION': 1 }), /line 2: tangential velocities need LAW/],
  [withLine(crestWeir(1), 7, '110 10 1 1 2 3 0'), /line 7: B2 of point 2 of weir 1 is node 0, which is not in the mesh/],
  [withLine(gap, 7, '4'), /breaches.txt, line 7: the option for the start of breach 1 should be 1/],
  [withLine(gap, 9, 'ten'), /line 9: the duration of breach 1 should be a number/],
  [withLine(gap, 11, '2'), /line 19: breach 1 widens from the middle of its axis/],
  [withLine(gap, 15, '5000'), /line 15: the control node of breach 1 is node 5000, which is not in the mesh/],
  [withLine(gap, 22, '5 30'), /line 22: breach 1 has this point twice/],
  [withLine(gap, 22, '6 30'), /line 5: the polygon of breach 1 holds no node/],
  [withKeywords(gap, { PROPAGATION: false }), /case.cas, line \d+: BREACH is not supported with PROPAGATION = NO/],
  [sources([110, 30, 1]), /case.cas, line \d+: source 1, at \(110, 30\), is outside the mesh/],
  [withKeywords(sources([5, 5, 1]), { 'ORDINATES OF SOURCES': [1, 2] }), /ORDINATES OF SOURCES and WATER DISCHARGE OF SOURCES have 2 and 1/],
  [withKeywords(sources([5, 5, 1]), { 'VELOCITIES OF THE SOURCES ALONG X': [1] }), /ALONG Y and .* ALONG X have 0 and 1/],
  [series('T Q(1)\ns m3/s\n0 1\n8 1'), /q.txt: the series runs from 0 s to 8 s, and Q\(1\) is needed from 0 s to 10 s/],
])('bad input %# is refused with its place', (part, message) => {
  expect(() => load(part)).toThrow(message);
});

test('a weir or a breach on a liquid boundary is refused', () => {
  const codes = (x) => (x === 100 ? PRESCRIBED_LEVEL : WALL);
  expect(() => load(weir, { codes })).toThrow(/line 7: .* is not a wall/);
  expect(() => load(withLine(gap, 22, '105 30'), { codes })).toThrow(
    /line 5: breach 1 would lower node .* liquid boundary/,
  );
});

test.each([
  ['a title and blank lines', (lines) => ['Made for a study', ...lines.flatMap((line) => [line, ''])]],
  ['blank captions', (lines) => lines.map((line) => (/^-?\d/.test(line) ? line : ''))],
  ['captions that start with a number', (lines) => lines.map((line) => (/^-?\d/.test(line) ? line : '1 for one kind'))],
  ['captions of one word', (lines) => lines.map((line) => (/^-?\d/.test(line) ? line : 'Next'))],
  ['remarks after the values', (lines) => lines.map((line) => `${line} ! checked`)],
  ["a spreadsheet's separators", (lines) => lines.map((line) => `${line.replaceAll(' ', ';')};;`)],
])('files with %s give the same structures', (_, rewrite) => {
  for (const [part, name] of [
    [culvert(), 'culverts'],
    [weir, 'boundaryWeirs'],
    [crestWeir(1), 'crestWeirs'],
    [gap, 'breaches'],
  ]) {
    expect(load(part)[name]).toHaveLength(1);
    expect(load(rewritten(part, rewrite))[name]).toEqual(load(part)[name]);
  }
});

test('a list may wrap and repeat, as Fortran allows', () => {
  expect(load(withLine(weir, 11, '2*1.5\n1.25')).boundaryWeirs[0].crests).toEqual([1.5, 1.5, 1.25]);
});

test('rows and columns that are not read draw a warning', () => {
  const twice = rewritten(culvert(), (lines) => [...lines, lines[3]]);
  expect(load(twice).warnings).toEqual([expect.stringMatching(/line 5: .* not read, as NUMBER OF CULVERTS is 1/)]);
  expect(load(series('T Q(2)\ns m3/s\n0 1\n10 1')).warnings).toEqual([expect.stringMatching(/Q\(2\) has no effect/)]);
});

test('a continued run warns of what it cannot know of its structures', async () => {
  const { bytes } = await run(pools([1, 1], elements(2, 2)));
  const continued = (part, steering) => ({
    steering: {
      ...part.steering,
      'COMPUTATION CONTINUED': true,
      'PREVIOUS COMPUTATION FILE': 'before.slf',
      ...steering,
    },
    files: { ...part.files, 'before.slf': bytes },
  });
  const warningsOf = (part, steering) => load(continued(part, steering)).warnings;
  // prettier-ignore
  const timed = (time, duration) => breach({ width: 15, start: [1, time], duration, floor: -1, axis: [[5, 30], [35, 30]] });
  expect(warningsOf(culvert())).toEqual([expect.stringMatching(/time 4 s without the past of culvert 1. A relaxed/)]);
  expect(warningsOf(gap)).toEqual([expect.stringMatching(/breach 1. A breach waits for its control level again/)]);
  expect(warningsOf(timed(1, 10))).toEqual([expect.stringContaining('runs ahead of an unbroken run')]);
  expect([timed(1, 2), timed(5, 10), weir].flatMap((part) => warningsOf(part))).toEqual([]);
  expect(warningsOf(gap, { 'INITIAL TIME SET TO ZERO': true })).toEqual([]);
});
