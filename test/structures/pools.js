// Two closed pools, 100 m by 60 m, with a strip of land between them from x = 100 to x = 120.
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { integral } from '../support/measures.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, steps } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';

export const GRAVITY = 9.81;
export const POOL_AREA = 6000;
export const mesh = gridMesh({ width: 220, height: 60, columns: 22, rows: 6, keep: (x) => x < 100 || x > 120 });

/** Counted from 1, as in a file. */
export const nodeAt = (x, y) => 1 + mesh.x.findIndex((at, node) => Math.hypot(at - x, mesh.y[node] - y) < 1e-9);

/** The volumes of the west and east pools. */
export const volumesOf = ({ depth }) =>
  [true, false].map((west) =>
    integral(
      mesh,
      depth.map((h, node) => (mesh.x[node] < 110 === west ? h : 0)),
    ),
  );

const ROUGH = { ...friction(3, 30), 'MASS-BALANCE': true };
export const elements = (count, timeStep) => ({
  ...ELEMENTS,
  ...implicitation(1),
  ...ROUGH,
  ...steps(count, timeStep),
});

/** Each takes a duration. */
export const METHODS = {
  'limited fluxes': (duration) => ({ ...elements(duration / 2, 2), ...LIMITED_FLUXES }),
  'consistent mass': (duration) => elements(duration / 2, 2),
  'finite volumes': (duration) => volumes('HLLC', duration, ROUGH),
};

/** Water at rest at these depths over a level bed. */
export const pools = ([west, east], steering, ...parts) => ({
  mesh,
  bottom: () => 0,
  initial: (x) => ({ depth: x < 110 ? west : east }),
  steering: Object.assign({}, steering, ...parts.map((part) => part.steering)),
  files: Object.assign({}, ...parts.map((part) => part.files)),
});

const YS = [0, 10, 20, 30, 40, 50, 60];

/** The whole width of the pools, at one level. */
export const boundaryWeir = (crest, ys = YS) => ({
  steering: { 'NUMBER OF WEIRS': 1, 'WEIRS DATA FILE': 'weirs.txt' },
  files: {
    'weirs.txt': [
      ...['Weirs, option', '1 0', '--- Weir 1', 'Points', ys.length],
      ...['Side 1', ys.map((y) => nodeAt(100, y)).join(' '), 'Side 2', ys.map((y) => nodeAt(120, y)).join(' ')],
      ...['Crest', ys.map(() => crest).join(' '), 'Coefficients', ys.map(() => 0.4).join(' ')],
    ].join('\n'),
  },
});

export const crestWeir = (crest) => ({
  steering: { 'NUMBER OF WEIRS': 1, 'TYPE OF WEIRS': 2, 'WEIRS DATA FILE': 'weirs.txt' },
  files: {
    'weirs.txt': [
      ...['Weirs, option', '1 0', '--- Weir 1', 'Points', YS.length],
      ...YS.map((y) => [110, y, crest, nodeAt(100, y), nodeAt(90, y), nodeAt(120, y), nodeAt(130, y)].join(' ')),
    ].join('\n'),
  },
});

export const culvert = (section = 2, dip = 0) => ({
  steering: { 'NUMBER OF CULVERTS': 1, 'CULVERT DATA FILE': 'culverts.txt' },
  files: {
    'culverts.txt': `Relaxation\n0.5 1\nI1 I2 d1 d2\n${nodeAt(50, 30)} ${nodeAt(170, 30)} ${dip} ${dip} 0.5 0.5 1 1 ${section} 0.5 0 0 0 0`,
  },
});

export const tube = (valve = 0, ends = [nodeAt(30, 20), nodeAt(190, 20)]) => ({
  steering: { 'NUMBER OF TUBES': 1, 'TUBES DATA FILE': 'tubes.txt' },
  files: { 'tubes.txt': `Relaxation\n0.5\nI1 I2 CE1 CE2\n${ends.join(' ')} 0.5 0.5 1 1 2 0.6 ${valve} 0.3 0 0` },
});

export const rain = (millimetresADay) => ({
  steering: { 'RAIN OR EVAPORATION': true, 'RAIN OR EVAPORATION IN MM PER DAY': millimetresADay },
});

/** Each is [x, y, discharge]. */
export const sources = (...list) => ({
  steering: {
    'ABSCISSAE OF SOURCES': list.map(([x]) => x),
    'ORDINATES OF SOURCES': list.map(([, y]) => y),
    'WATER DISCHARGE OF SOURCES': list.map(([, , discharge]) => discharge),
  },
});

/** `start` is [1, time], [2, level] or [3, node, level]. */
export function breach({ width, start: [option, ...values], duration, growth = 1, floor, axis }) {
  const [time, controls] = option === 1 ? [values, []] : [[], values];
  const items = [option, ...time, duration, growth, floor, ...controls, axis.length];
  const lines = ['# Breaches', 1, '# First', '# Width', width, ...items.flatMap((item) => ['# Next', item]), '# Axis'];
  return {
    steering: { BREACH: true, 'BREACHES DATA FILE': 'breaches.txt', 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,S,B' },
    files: { 'breaches.txt': [...lines, ...axis.map((point) => point.join(' '))].join('\n') },
  };
}
