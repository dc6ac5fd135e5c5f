// The fluxes in their textbook forms, one face at a time. A state is { h, u, v }, with u along the normal, and `rise` is
// the step of the bottom. Each gives the fluxes of (h, h u, h v) as the left cell and the right cell feel them.
import { GRAVITY as g } from './schemes.js';

const celerity = ({ h }) => Math.sqrt(g * h);
const conserved = ({ h, u, v }) => [h, h * u, h * v];
export const pressure = ({ h }) => (g * h * h) / 2;
const physical = (state) => conserved(state).map((value, k) => value * state.u + (k === 1 ? pressure(state) : 0));
/** The sum of weight x vector over its arguments. */
const mix = (...terms) => [0, 1, 2].map((k) => terms.reduce((sum, [weight, vector]) => sum + weight * vector[k], 0));
const pushed = ([mass, normal, shear], push) => [mass, normal + push, shear];

/** Audusse and others (2004). */
const hydrostatic = (flux) => (left, right, rise, more) => {
  const levelLeft = { ...left, h: Math.max(0, left.h - Math.max(0, rise)) };
  const levelRight = { ...right, h: Math.max(0, right.h - Math.max(0, -rise)) };
  const shared = levelLeft.h + levelRight.h > 0 ? flux(levelLeft, levelRight, more) : [0, 0, 0];
  return [pushed(shared, pressure(left) - pressure(levelLeft)), pushed(shared, pressure(right) - pressure(levelRight))];
};

function outerWaves(left, right) {
  const [cL, cR] = [celerity(left), celerity(right)];
  if (left.h === 0) return [right.u - 2 * cR, right.u + cR];
  if (right.h === 0) return [left.u - cL, left.u + 2 * cL];
  const middle = (left.h + right.h) / 2 - ((right.u - left.u) * (left.h + right.h)) / (4 * (cL + cR));
  const shock = ({ h }) => (middle > h ? Math.sqrt(((middle + h) * middle) / 2) / h : 1);
  return [left.u - cL * shock(left), right.u + cR * shock(right)];
}

function hllcOnLevel(left, right) {
  const [slowest, fastest] = outerWaves(left, right);
  if (slowest >= 0) return physical(left);
  if (fastest <= 0) return physical(right);
  const [a, b] = [left.h * (left.u - slowest), right.h * (right.u - fastest)];
  const contact = (slowest * b - fastest * a) / (b - a);
  const [side, speed] = contact > 0 ? [left, slowest] : [right, fastest];
  const star = { h: (side.h * (speed - side.u)) / (speed - contact), u: contact, v: side.v };
  return mix([1, physical(side)], [speed, conserved(star)], [-speed, conserved(side)]);
}

/** The flux of water and of normal momentum that the particles moving in one direction carry, by Simpson's rule. */
function particles({ h, u }, clip) {
  if (h === 0) return [0, 0];
  const spread = Math.sqrt(1.5 * g * h);
  const [from, to] = [clip(0, u - spread), clip(0, u + spread)];
  const moment = (n) => ((from ** n + 4 * ((from + to) / 2) ** n + to ** n) * (to - from)) / 6;
  return [1, 2].map((n) => (moment(n) * h) / (2 * spread));
}

function kineticOnLevel(left, right) {
  const [rightwards, leftwards] = [particles(left, Math.max), particles(right, Math.min)];
  const mass = rightwards[0] + leftwards[0];
  return [mass, rightwards[1] + leftwards[1], mass * (mass > 0 ? left.v : right.v)];
}

/** `beyond` holds the jumps of h and of v one edge before the face and one edge after it. */
function wafOnLevel(left, right, { pace, beyond }) {
  const middle = hllcOnLevel(left, right);
  if (left.h === 0 || right.h === 0) return middle;
  const lean = (speed, name) => {
    const ratio = Math.min(...beyond[name].map((jump) => jump / (right[name] - left[name])));
    return Math.sign(speed) * (1 - (1 - Math.abs(speed * pace)) * Math.max(0, Math.min(1, ratio)));
  };
  const [a, b] = outerWaves(left, right).map((speed) => lean(speed, 'h'));
  const [mass, normal] = mix([(1 + a) / 2, physical(left)], [(b - a) / 2, middle], [(1 - b) / 2, physical(right)]);
  const contact =
    (left.u + right.u) / 2 - ((right.h - left.h) * (celerity(left) + celerity(right))) / (left.h + right.h);
  const c = lean(contact, 'v');
  return [mass, normal, (mass * ((1 + c) * left.v + (1 - c) * right.v)) / 2];
}

export const hllc = hydrostatic(hllcOnLevel);
export const kinetic = hydrostatic(kineticOnLevel);
export const waf = hydrostatic(wafOnLevel);

/** The left flux plus the waves, and the parts of the bottom's push, that run to the left. */
export function roe(left, right, trueRise) {
  let rise = trueRise;
  if (left.h === 0 && right.u >= 0) rise = Math.max(rise, -right.h);
  if (right.h === 0 && left.u <= 0) rise = Math.min(rise, left.h);
  const [wL, wR] = [Math.sqrt(left.h), Math.sqrt(right.h)];
  const [u, v] = ['u', 'v'].map((name) => (wL * left[name] + wR * right[name]) / (wL + wR));
  const c = Math.sqrt((g * (left.h + right.h)) / 2);
  const [dh, dq, dp] = mix([1, conserved(right)], [-1, conserved(left)]);
  const outerWave = (sign) => {
    const speed = u + sign * c;
    const [before, after] = [left, right].map((side) => side.u + sign * celerity(side));
    const opposesStream = sign < 0 === u >= 0;
    const fix = opposesStream && before < 0 && after > 0 ? (after - before) / 4 : 0;
    const strength = (dh + (sign * (dq - u * dh)) / c) / 2;
    const pushesLeft = fix > 0 ? sign < 0 : speed < 0;
    return [(Math.min(speed, 0) - fix) * strength + (pushesLeft ? (sign * c * rise) / 2 : 0), [1, speed, v]];
  };
  const flux = mix([1, physical(left)], outerWave(-1), [Math.min(u, 0) * (dp - v * dh), [0, 0, 1]], outerWave(1));
  return [flux, pushed(flux, -c * c * rise)];
}

/** `felt` is the pressure that a cell feels from a surface, for a datum at which its bottom is z. */
const centred = (damping, felt) => (left, right, rise) => {
  const transport = (state) => conserved(state).map((value) => value * state.u);
  const d = damping(left, right) / 2;
  const flux = mix(
    [0.5, transport(left)],
    [0.5, transport(right)],
    [-d, conserved(right)],
    [d, conserved(left)],
    [-d, [rise, 0, 0]],
  );
  const surfaces = [left.h, right.h + rise];
  return [left, right].map((side, k) => {
    const [own, other] = [surfaces[k], surfaces[1 - k]].map((surface) => felt(surface, k * rise, side.h));
    return pushed(flux, pressure(side) + (other - own) / 2);
  });
};

export const zokagoa = centred(
  (left, right) => (Math.abs(left.u + right.u) / 2 + Math.sqrt((g * (left.h + right.h)) / 2)) / 2,
  (surface, z) => (g * (surface * surface - 2 * surface * z)) / 2,
);

export const tchamen = centred(
  (...sides) => Math.max(...sides.map((side) => Math.abs(side.u) + celerity(side))),
  (surface, z, h) => g * h * surface,
);
