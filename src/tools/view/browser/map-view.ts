// The map on the page: its camera, its canvas, the SVG over it, and the readout under the pointer.
import { type Camera, fitCamera, moveCamera, toPixel, toWorld } from '../map/camera.js';
import { drawFigure, MARGINS } from '../map/figure.js';
import { reading, rounded } from '../map/labels.js';
import type { Contents } from '../map/layers.js';
import type { Mark } from '../map/marks.js';
import { type Box, type Plan, type Point, type Spot, valueAt } from '../map/plan.js';
import type { Scene } from '../map/scene.js';
import { byId, oncePerRepaint } from './dom.js';
import { listenForGestures } from './gestures.js';
import { choosePainter, type Painter } from './painters.js';

/** Room for the labels of boundaries, in pixels. */
const FIT_MARGIN = 36;
/** Of the scale that shows the whole mesh. */
const [LEAST_ZOOM, MOST_ZOOM] = [0.25, 1e5];
/** Where painting takes longer, a gesture slides the last picture, and paints when it rests. In milliseconds. */
const [SLOW_PAINT, REST] = [100, 200];

export class MapView {
  camera: Camera;
  onClick?: (point: Point, spot: Spot) => void;
  private readonly surface = byId('map');
  private readonly canvas = byId<HTMLCanvasElement>('canvas');
  private readonly paint: Painter;
  private readonly redraw = oncePerRepaint(() => this.draw());
  private marks: readonly Mark[] = [];
  private pointer?: Point;
  private clicked?: Point;
  /** What the camera stays fitted to as the window changes, until the user moves it. */
  private fitted?: Box;
  private painted?: { readonly scene: Scene; readonly camera: Camera };
  private isSlow = false;
  private resting?: number;

  constructor(
    private readonly plan: Plan,
    private readonly contents: Contents,
    private scene: Scene,
  ) {
    this.surface.style.inset = [MARGINS.top, MARGINS.right, MARGINS.bottom, MARGINS.left, ''].join('px ');
    this.fitted = scene.choices.box ?? plan.box;
    this.camera = this.cameraFor(this.fitted);
    this.paint = choosePainter(this.canvas, plan, () => {
      this.painted = undefined;
      this.redraw();
    });
    listenForGestures(this.surface, {
      move: (from, to, factor) => this.move(from, to, factor),
      click: (pixel) => {
        const point = toWorld(this.camera, pixel);
        const spot = plan.locate(point);
        this.clicked = point;
        if (spot) this.onClick?.(point, spot);
      },
      hover: (pixel) => {
        this.pointer = pixel;
        this.readOut();
      },
    });
    const zoom = (factor: number): void => {
      const middle: Point = [this.camera.width / 2, this.camera.height / 2];
      this.move(middle, middle, factor);
    };
    byId('zoom-in').onclick = () => zoom(2);
    byId('zoom-out').onclick = () => zoom(0.5);
    byId('zoom-all').onclick = () => this.fit(plan.box);
    new ResizeObserver(() => this.resize()).observe(this.surface);
  }

  /** Call it at most once a repaint. */
  show(scene: Scene, marks: readonly Mark[]): void {
    [this.scene, this.marks] = [scene, marks];
    this.draw();
  }

  fit(box: Box): void {
    this.fitted = box;
    this.camera = this.cameraFor(box);
    this.redraw();
  }

  private cameraFor(box: Box): Camera {
    const { clientWidth, clientHeight } = this.surface;
    return fitCamera(box, Math.max(clientWidth, 1), Math.max(clientHeight, 1), FIT_MARGIN);
  }

  private resize(): void {
    const whole = this.cameraFor(this.fitted ?? this.plan.box);
    if (whole.width === this.camera.width && whole.height === this.camera.height) return;
    const { camera, clicked = camera.centre } = this;
    // A click opens the chart, which takes room from the map: the point keeps its place in proportion.
    const [x, y] = toPixel(camera, clicked);
    const resized = { ...camera, width: whole.width, height: whole.height };
    const place: Point = [(x * whole.width) / camera.width, (y * whole.height) / camera.height];
    this.camera = this.fitted ? whole : moveCamera(resized, toPixel(resized, clicked), place, camera.scale);
    this.draw();
  }

  /** The middle of the map stays over the mesh's box, so that the mesh cannot be lost. */
  private move(from: Point, to: Point, factor: number): void {
    const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
    const { box } = this.plan;
    const { scale } = this.cameraFor(box);
    const moved = moveCamera(
      this.camera,
      from,
      to,
      clamp(this.camera.scale * factor, LEAST_ZOOM * scale, MOST_ZOOM * scale),
    );
    const [across, along] = [moved.width, moved.height].map((pixels) => (0.4 * pixels) / moved.scale);
    const [x, y] = moved.centre;
    const centre: Point = [clamp(x, box[0] - across, box[2] + across), clamp(y, box[1] - along, box[3] + along)];
    this.camera = { ...moved, centre };
    this.fitted = this.clicked = undefined;
    clearTimeout(this.resting);
    this.resting = window.setTimeout(() => {
      this.resting = undefined;
      this.redraw();
    }, REST);
    this.redraw();
  }

  private draw(): void {
    const { plan, contents, scene, camera, marks, painted } = this;
    const isSameScene = painted?.scene === scene && painted.camera.height === camera.height;
    if (isSameScene && this.isSlow && this.resting !== undefined) this.slide(painted.camera);
    else if (!isSameScene || painted.camera !== camera) this.repaint();
    byId('overlay').innerHTML = drawFigure({ plan, contents, scene, camera, marks });
    this.readOut();
  }

  private slide(old: Camera): void {
    const [x, y] = toPixel(this.camera, toWorld(old, [0, 0]));
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${this.camera.scale / old.scale})`;
  }

  private repaint(): void {
    const { scene, camera } = this;
    const start = performance.now();
    this.canvas.style.transform = '';
    this.paint(scene, camera);
    this.painted = { scene, camera };
    // The graphics card works apart, so its time shows only in how late the next repaints are.
    requestAnimationFrame(() => requestAnimationFrame(() => (this.isSlow = performance.now() - start > SLOW_PAINT)));
  }

  private readOut(): void {
    const readout = byId('readout');
    readout.hidden = !this.pointer;
    if (!this.pointer) return;
    const point = toWorld(this.camera, this.pointer);
    const spot = this.plan.locate(point);
    const parts = [this.describePoint(point)];
    if (spot) {
      const { layer, values, cover, scale } = this.scene;
      const nearest = spot.nodes[spot.weights.indexOf(Math.max(...spot.weights))];
      parts.push(`near node ${nearest + 1}`);
      if (layer && values) {
        const value = layer.colours === 'parts' ? values[nearest] : valueAt(spot, values);
        parts.push(valueAt(spot, cover) > 0 ? `${layer.name} ${reading(value, scale)} ${layer.unit}` : 'dry');
      }
    }
    readout.textContent = parts.join(' · ');
  }

  /** As finely as a pixel tells it. */
  describePoint(point: Point): string {
    return point.map((value) => rounded(value, 1 / this.camera.scale)).join(', ');
  }
}
