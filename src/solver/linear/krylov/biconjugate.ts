// The methods built on the biconjugate gradient that need no transpose. Each keeps the first residual as its `shadow`,
// and takes two products and two reductions an iteration.
import { type KrylovMethod, type KrylovSystem, squareAfterStep } from './system.js';
import type { TileWork } from './vector-space.js';

/** The conjugate gradient squared, CGS (Sonneveld 1989). */
export function conjugateGradientSquared(system: KrylovSystem): KrylovMethod {
  const [shadow, direction, image, half, update] = Array.from({ length: 5 }, () => system.createVector());
  return ({ residual, norm, correction, goal, mostIterations }) => {
    system.clearAll(direction, half);
    system.each((tile) => system.scale(tile, shadow, 1, residual));
    let [iterations, overlap, turn] = [0, norm * norm, 0];
    while (norm > goal && iterations < mostIterations) {
      system.apply(
        direction,
        image,
        (tile) => {
          system.combine(tile, update, 1, residual, turn, half);
          system.combine(tile, direction, 1, update, turn, half, turn * turn, direction);
        },
        (tile) => system.dot(tile, 0, shadow, image),
      );
      const step = overlap / system.reduce(1)[0];
      if (!Number.isFinite(step) || step === 0) break;
      system.apply(
        update,
        image,
        (tile) => {
          system.combine(tile, half, 1, update, -step, image);
          system.add(tile, update, 1, half);
        },
        (tile) => {
          system.add(tile, correction, step, update);
          system.add(tile, residual, -step, image);
          system.dot(tile, 0, residual, residual);
          system.dot(tile, 1, shadow, residual);
        },
      );
      const [square, next] = system.reduce(2);
      [norm, turn, overlap] = [Math.sqrt(square), next / overlap, next];
      iterations++;
    }
    return { iterations, norm };
  };
}

/** BiCGSTAB (van der Vorst 1992): a biconjugate `step`, then the `smoothing` step that minimises the residual. */
export function stabilisedBiconjugateGradient(system: KrylovSystem): KrylovMethod {
  const [shadow, direction, image, product] = Array.from({ length: 4 }, () => system.createVector());
  return ({ residual, norm, correction, goal, mostIterations }) => {
    system.clearAll(direction, image, product);
    system.each((tile) => system.scale(tile, shadow, 1, residual));
    let [iterations, smoothing, turn] = [0, 0, 0];
    const smooth: TileWork = (tile) => {
      system.add(tile, correction, smoothing, residual);
      system.add(tile, residual, -smoothing, product);
    };
    while (norm > goal && iterations < mostIterations && Number.isFinite(turn)) {
      system.apply(
        direction,
        image,
        (tile) => {
          smooth(tile);
          system.combine(tile, direction, 1, residual, turn, direction, -turn * smoothing, image);
        },
        (tile) => {
          system.dot(tile, 0, shadow, residual);
          system.dot(tile, 1, shadow, image);
        },
      );
      const [overlap, slope] = system.reduce(2);
      const step = overlap / slope;
      if (!Number.isFinite(step)) return { iterations, norm };
      system.apply(
        residual,
        product,
        (tile) => {
          system.add(tile, correction, step, direction);
          system.add(tile, residual, -step, image);
        },
        (tile) => {
          system.dot(tile, 0, residual, residual);
          system.dot(tile, 1, residual, product);
          system.dot(tile, 2, product, product);
          system.dot(tile, 3, shadow, residual);
          system.dot(tile, 4, shadow, product);
        },
      );
      const [rr, rq, qq, shadowR, shadowQ] = system.reduce(5);
      smoothing = qq > 0 ? rq / qq : 0;
      norm = Math.sqrt(squareAfterStep(rr, rq, qq, smoothing));
      turn = (shadowR - smoothing * shadowQ) / (slope * smoothing);
      iterations++;
    }
    system.each(smooth);
    return { iterations, norm };
  };
}
