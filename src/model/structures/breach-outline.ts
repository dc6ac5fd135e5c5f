// The shape of a breach in plan: a band round its axis, or round the middle part of it.
export type Point = readonly [x: number, y: number];

/** In metres. A node this near an outline is on it. */
const TOUCHING = 1e-7;
/** TELEMAC counts a node on an outline as inside if the inside lies west of it, or a little south of west. */
const NUDGE: Point = [-TOUCHING, -TOUCHING * Math.tan(Math.PI / 180)];
/** A breach that has widened fully reaches past each end of its axis by this share of the last segment. */
const OVERSHOOT = 0.1;

export function segmentLengths(axis: readonly Point[]): number[] {
  return axis.slice(1).map(([x, y], k) => Math.hypot(x - axis[k][0], y - axis[k][1]));
}

export function lengthOf(axis: readonly Point[]): number {
  return segmentLengths(axis).reduce((sum, length) => sum + length, 0);
}

/** The part of an axis that has this length and the same middle. */
export function middlePart(axis: readonly Point[], length: number): Point[] {
  const whole = lengthOf(axis);
  const last = axis.length - 1;
  if (length >= whole) {
    const inner = axis.slice(1, last);
    return [between(axis[0], axis[1], -OVERSHOOT), ...inner, between(axis[last], axis[last - 1], -OVERSHOOT)];
  }
  const [from, to] = [(whole - length) / 2, (whole + length) / 2];
  const part: Point[] = [];
  let start = 0;
  segmentLengths(axis).forEach((span, k) => {
    const end = start + span;
    if (end > from + TOUCHING && start < to - TOUCHING) {
      if (part.length === 0) part.push(between(axis[k], axis[k + 1], (from - start) / span));
      part.push(between(axis[k], axis[k + 1], Math.min(1, (to - start) / span)));
    }
    start = end;
  });
  return part;
}

/** Each point moves half the width to either side, square to the segment that leads to it. */
export function outlineRound(axis: readonly Point[], width: number): Point[] {
  const lengths = segmentLengths(axis);
  const side = (sign: number): Point[] =>
    axis.map(([x, y], k) => {
      const segment = Math.max(0, k - 1);
      const [[x0, y0], [x1, y1]] = [axis[segment], axis[segment + 1]];
      const scale = (sign * width) / (2 * lengths[segment]);
      return [x - scale * (y1 - y0), y + scale * (x1 - x0)];
    });
  return [...side(1), ...side(-1).reverse()];
}

/** By the even-odd rule. A corner of the outline is inside. */
export function encloses(outline: readonly Point[], x: number, y: number): boolean {
  let inside = false;
  for (let k = 0, before = outline.length - 1; k < outline.length; before = k++) {
    const x0 = outline[before][0] - x - NUDGE[0];
    const y0 = outline[before][1] - y - NUDGE[1];
    const x1 = outline[k][0] - x - NUDGE[0];
    const y1 = outline[k][1] - y - NUDGE[1];
    if (Math.abs(x1) + Math.abs(y1) < 2 * TOUCHING) return true;
    if (y0 > 0 !== y1 > 0 && x0 - (y0 * (x1 - x0)) / (y1 - y0) > 0) inside = !inside;
  }
  return inside;
}

export function distanceTo(axis: readonly Point[], x: number, y: number): number {
  let least = Infinity;
  for (let k = 1; k < axis.length; k++) {
    const [[x0, y0], [x1, y1]] = [axis[k - 1], axis[k]];
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const [nearX, nearY] = between(axis[k - 1], axis[k], Math.min(1, Math.max(0, along)));
    least = Math.min(least, Math.hypot(x - nearX, y - nearY));
  }
  return least;
}

function between([x0, y0]: Point, [x1, y1]: Point, share: number): Point {
  return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}
