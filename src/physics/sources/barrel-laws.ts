// The two sets of laws for the culverts of release 8: docs/structures.md gives them.
import type { Barrel } from '../../model/structures/conduits.js';
import type { Law, Rating } from './conduits.js';

/** 2 / (3 sqrt 3), as TELEMAC rounds it: critical flow over a broad crest. */
export const BROAD_CREST = 0.385;
const CRITICAL = 2 / 3;
/** Bodhaine's inlet is drowned once the water stands this many times its height above its floor. */
const DROWNING = 1.5;

function rating(section: number, head: number, loss: number, gravity: number): Rating {
  return { discharge: section * Math.sqrt((2 * gravity * head) / loss), section };
}

function soffit({ mouths, heights, dips }: Barrel, end: number): number {
  return mouths[end].invert + heights[end] * Math.cos(dips[end]);
}

/** A pipe counts as a box of its own height and section. */
function meanWidth({ isRound, heights, width }: Barrel, end: number): number {
  return isRound ? (Math.PI / 4) * heights[end] : width;
}

/** OPTION FOR CULVERTS = 1, after Carlier. */
export const carlierLaw: Law<Barrel> = (barrel, inlet, high, low, gravity) => {
  const outlet = 1 - inlet;
  const [entry, exit] = [barrel.mouths[inlet], barrel.mouths[outlet]];
  const [top, exitTop] = [soffit(barrel, inlet), soffit(barrel, outlet)];
  const loss = entry.inletLoss + barrel.linearLoss;
  const depth = high - entry.invert;
  if (high < top && high < exitTop) {
    return low - exit.invert > CRITICAL * depth
      ? rating(meanWidth(barrel, outlet) * (low - exit.invert), high - low, loss + exit.outletLoss, gravity)
      : rating(meanWidth(barrel, inlet) * depth, depth, BROAD_CREST ** -2, gravity);
  }
  const full = meanWidth(barrel, inlet) * barrel.heights[inlet];
  if (high < top || low >= exitTop) return rating(full, high - low, loss + exit.outletLoss, gravity);
  return rating(full, high - (high > exitTop ? exitTop : low), loss + 1, gravity);
};

/** OPTION FOR CULVERTS = 2: the flow types of Bodhaine (1968), as Smolders et al. (2016) apply them. */
export const bodhaineLaw: Law<Barrel> = (barrel, inlet, high, low, gravity) => {
  const { width, heights, length, valveLoss, screenLoss } = barrel;
  const outlet = 1 - inlet;
  const [entry, exit] = [barrel.mouths[inlet], barrel.mouths[outlet]];
  const floor = (entry.invert + exit.invert) / 2;
  const height = heights[inlet];
  /** Friction follows Manning's law, with the wet perimeter of a box that has these floors and roofs. */
  const lossAt = (depth: number, faces: number): number => {
    const radius = (depth * width) / (2 * depth + faces * width);
    const friction = (2 * gravity * length * barrel.manning ** 2) / radius ** (4 / 3);
    return entry.inletLoss + friction + exit.outletLoss + valveLoss + screenLoss;
  };
  const full = meanWidth(barrel, inlet) * height;
  if (low > soffit(barrel, outlet)) return rating(full, high - low, lossAt(height, 2), gravity);

  const [depth, clearance] = [high - entry.invert, soffit(barrel, inlet) - entry.invert];
  if (depth >= DROWNING * clearance) {
    if (length < barrel.fullLength * height) return rating(full, high - floor, barrel.gateLosses[inlet], gravity);
    const exitTop = exit.invert + Math.min(...heights);
    return rating(full, high - (high > exitTop ? exitTop : low), lossAt(height, 2), gravity);
  }
  if (low - exit.invert > CRITICAL * depth) {
    if (low <= floor) return { discharge: 0, section: full };
    return rating(meanWidth(barrel, outlet) * (low - floor), high - low, lossAt((high + low) / 2 - floor, 1), gravity);
  }
  const head = high - floor;
  const section = !barrel.isRound
    ? width * CRITICAL * head
    : depth >= clearance
      ? full
      : pipeSection(height / 2, depth);
  return rating(section, (1 - CRITICAL) * head, lossAt(((1 + CRITICAL) / 2) * head, 1), gravity);
};

/** TELEMAC's section of a pipe that is partly full. It is exact only when the pipe is empty, half full or full. */
function pipeSection(radius: number, depth: number): number {
  const offset = Math.abs(radius - depth);
  const angle = Math.acos(offset / radius);
  const sector = radius ** 2 * (depth < radius ? angle : Math.PI - angle);
  return sector - (radius * Math.sin(angle) * offset) / 2;
}
