import { parseSteering } from '../../src/steering/steering.js';

const FILES = ["GEOMETRY FILE = 'geo.slf'", "BOUNDARY CONDITIONS FILE = 'geo.cli'", "RESULTS FILE = 'result.slf'"];

/** The shortest steering files that are accepted. Both have six lines, so the first line added is line 7. */
export const ELEMENTS = [...FILES, 'LAW OF BOTTOM FRICTION = 0', 'TREATMENT OF THE LINEAR SYSTEM = 2', 'SOLVER = 1'];
export const VOLUMES = [
  ...FILES,
  'LAW OF BOTTOM FRICTION = 0',
  "EQUATIONS = 'SAINT-VENANT FV'",
  'FINITE VOLUME SCHEME = 5',
];

export const parse = (...lines) => parseSteering('case.cas', lines.join('\n'));
export const elements = (...lines) => parse(...ELEMENTS, ...lines);
export const volumes = (...lines) => parse(...VOLUMES, ...lines);
