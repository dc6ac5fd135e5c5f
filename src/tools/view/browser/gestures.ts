// Turns the mouse, fingers and keys into movements of a map. Points are in the surface's pixels.
import type { Point } from '../map/plan.js';

export interface GestureListener {
  /** What lay under `from` goes under `to`, magnified by `factor`. */
  move(from: Point, to: Point, factor: number): void;
  click(at: Point): void;
  hover(at: Point | undefined): void;
}

/** A press that travels fewer pixels is a click. */
const CLICK_SLACK = 4;
const PAN = 80;
const KEYS: Readonly<Record<string, readonly [right: number, down: number, factor: number]>> = {
  ArrowLeft: [PAN, 0, 1],
  ArrowRight: [-PAN, 0, 1],
  ArrowUp: [0, PAN, 1],
  ArrowDown: [0, -PAN, 1],
  '+': [0, 0, 2],
  '=': [0, 0, 2],
  '-': [0, 0, 0.5],
};

export function listenForGestures(surface: HTMLElement, listener: GestureListener): void {
  const pressed = new Map<number, Point>();
  let travel = 0;
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

  surface.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    travel = pressed.size > 1 ? Infinity : 0;
  });
  surface.addEventListener('pointermove', (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
    listener.hover(from ? undefined : to);
    if (!from) return;
    const [, pivot] = [...pressed].find(([id]) => id !== event.pointerId) ?? [];
    if (pivot) listener.move(pivot, pivot, distance(to, pivot) / Math.max(distance(from, pivot), 1));
    else listener.move(from, to, 1);
    travel += distance(from, to);
    pressed.set(event.pointerId, to);
  });
  surface.addEventListener('pointerup', (event) => {
    if (pressed.delete(event.pointerId) && travel < CLICK_SLACK) listener.click(pointOf(event));
  });
  surface.addEventListener('pointercancel', (event) => pressed.delete(event.pointerId));
  surface.addEventListener('pointerleave', () => listener.hover(undefined));
  surface.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
      listener.move(pointOf(event), pointOf(event), 2 ** (-pixels / 250));
    },
    { passive: false },
  );
  surface.addEventListener('keydown', (event) => {
    if (!Object.hasOwn(KEYS, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [right, down, factor] = KEYS[event.key];
    const [x, y] = [surface.clientWidth / 2, surface.clientHeight / 2];
    listener.move([x, y], [x + right, y + down], factor);
  });
}
