// The methods that step along one direction d at a time: x += step d, r -= step B d. A step is taken lazily, when the
// next product meets the tile. Equations: Saad 2003, Iterative Methods for Sparse Linear Systems, chapters 6 and 8.
import type { Vector } from '../operator.js';
import { type KrylovMethod, type KrylovSystem, squareAfterStep } from './system.js';
import type { TileWork } from './vector-space.js';

/** The inner products of the residual r and the image q = B d of the new direction, and the step along it. */
interface Search {
  readonly rr: number;
  readonly rq: number;
  readonly qq: number;
  readonly step: number;
}

interface Line {
  readonly residual: Vector;
  readonly direction: Vector;
  readonly image: Vector;
  /** Takes the step that the last search found. A search must do so on each tile before it reads the residual. */
  readonly advance: TileWork;
  /** Puts (r, r), (r, q) and (q, q) in places 0 to 2. */
  readonly measure: TileWork;
}

/** Gives the search of one solve, which is told by what factor the last step multiplies |r|^2: zero at first. */
type Rule = (line: Line) => (fall: number) => Search;

function descent(system: KrylovSystem, rule: Rule, beforeStep?: (line: Line) => TileWork): KrylovMethod {
  const [direction, image] = [system.createVector(), system.createVector()];
  return ({ residual, norm, correction, goal, mostIterations }) => {
    let [iterations, pending, fall] = [0, 0, 0];
    const line: Line = {
      residual,
      direction,
      image,
      advance(tile) {
        if (iterations === 0) return;
        turn?.(tile);
        system.add(tile, correction, pending, direction);
        system.add(tile, residual, -pending, image);
      },
      measure(tile) {
        system.dot(tile, 0, residual, residual);
        system.dot(tile, 1, residual, image);
        system.dot(tile, 2, image, image);
      },
    };
    const turn = beforeStep?.(line);
    const search = rule(line);
    system.clearAll(direction, image);
    while (norm > goal && iterations < mostIterations) {
      const { rr, rq, qq, step } = search(fall);
      const square = squareAfterStep(rr, rq, qq, step);
      if (rr <= goal * goal || !Number.isFinite(square)) return { iterations, norm: Math.sqrt(rr) };
      [pending, fall, norm] = [step, square / rr, Math.sqrt(square)];
      iterations++;
    }
    system.each(line.advance);
    return { iterations, norm };
  };
}

/** Minimises the energy of the error, if B is symmetric and positive. One product and one reduction an iteration. */
export function conjugateGradient(system: KrylovSystem): KrylovMethod {
  return descent(system, ({ residual, direction, image, advance, measure }) => (fall) => {
    system.apply(
      direction,
      image,
      (tile) => {
        advance(tile);
        system.combine(tile, direction, 1, residual, fall, direction);
      },
      (tile) => {
        measure(tile);
        system.dot(tile, 3, direction, image);
      },
    );
    const [rr, rq, qq, energy] = system.reduce(4);
    return { rr, rq, qq, step: rr / energy };
  });
}

/**
 * Minimises |r| if B is symmetric, and never raises it otherwise: each image is made orthogonal to the last. The
 * product is w = B r, and the new image is w + turn q. One product and one reduction an iteration.
 */
export function conjugateResidual(system: KrylovSystem): KrylovMethod {
  const product = system.createVector();
  let turn = 0;
  return descent(
    system,
    ({ residual, image, advance, measure }) =>
      (fall) => {
        system.apply(residual, product, advance, (tile) => {
          measure(tile);
          system.dot(tile, 3, residual, product);
          system.dot(tile, 4, image, product);
          system.dot(tile, 5, product, product);
        });
        const [rr, oldRq, oldQq, rw, qw, ww] = system.reduce(6);
        turn = fall === 0 ? 0 : -qw / oldQq;
        const [rq, qq] = [rw + turn * oldRq, ww + turn * qw];
        return { rr, rq, qq, step: rq / qq };
      },
    ({ residual, direction, image }) =>
      (tile) => {
        system.combine(tile, direction, 1, residual, turn, direction);
        system.combine(tile, image, 1, product, turn, image);
      },
  );
}

/** The conjugate gradient on B'B x = B'b (CGNR), which minimises |r|. Two products and two reductions an iteration. */
export function normalEquations(system: KrylovSystem): KrylovMethod {
  const gradient = system.createVector();
  return descent(system, ({ residual, direction, image, advance, measure }) => {
    let before = Infinity;
    return () => {
      system.applyTransposed(residual, gradient, advance, (tile) => system.dot(tile, 0, gradient, gradient));
      const [square] = system.reduce(1);
      const turn = square / before;
      system.apply(direction, image, (tile) => system.combine(tile, direction, 1, gradient, turn, direction), measure);
      const [rr, rq, qq] = system.reduce(3);
      before = square;
      return { rr, rq, qq, step: square / qq };
    };
  });
}

/** The conjugate gradient on B B'y = b (Craig's method), which minimises the error. Two products, one reduction. */
export function minimumError(system: KrylovSystem): KrylovMethod {
  const gradient = system.createVector();
  return descent(system, ({ residual, direction, image, advance, measure }) => (fall) => {
    system.applyTransposed(residual, gradient, advance, (tile) => {
      system.combine(tile, direction, 1, gradient, fall, direction);
      system.dot(tile, 3, direction, direction);
    });
    system.apply(direction, image, undefined, measure);
    const [rr, rq, qq, length] = system.reduce(4);
    return { rr, rq, qq, step: rr / length };
  });
}
