// What the clicked points have: a chart through time or, in a file of one frame, a table of every variable.
import uPlot from 'uplot';
import { nameAndUnit, plain, reading } from '../map/labels.js';
import { evaluate, type Layer, scaleFor } from '../map/layers.js';
import type { Mark } from '../map/marks.js';
import { type Point, type Spot, valueAt } from '../map/plan.js';
import { type Scene, valuesOf, wetnessOf } from '../map/scene.js';
import { FAINT_INK, INK } from '../map/svg.js';
import { byId, element } from './dom.js';
import type { Store } from './store.js';

interface Gauge {
  readonly letter: string;
  readonly colour: string;
  readonly place: string;
  readonly point: Point;
  readonly spot: Spot;
}

/** One more point takes the place of the oldest. */
const COLOURS = ['#d1361f', '#0b63c5', '#007a52', '#7a3fb5', '#b45d00'];
const CHART_HEIGHT = 190;
const TIME_UNITS = [
  ['days', 86400],
  ['h', 3600],
  ['min', 60],
] as const;

export class Series {
  private readonly holder = byId('chart');
  private gauges: Gauge[] = [];
  private clicks = 0;
  private chart?: uPlot;
  private frame = 0;
  /** What the chart was made for. */
  private subject = '';

  constructor(
    private readonly store: Store,
    private readonly onChange: () => void,
    private readonly seek: (frame: number) => void,
  ) {
    byId('clear').onclick = () => {
      [this.gauges, this.clicks, this.subject] = [[], 0, ''];
      onChange();
    };
    addEventListener('resize', () => this.chart?.setSize({ width: this.holder.clientWidth, height: CHART_HEIGHT }));
  }

  get marks(): Mark[] {
    return this.gauges.map(({ colour, letter, point }) => ({
      colour,
      dots: [point],
      label: { text: letter, at: point },
    }));
  }

  add(point: Point, spot: Spot, place: string): void {
    const k = this.clicks++ % COLOURS.length;
    this.gauges[k] = { letter: String.fromCharCode(65 + k), colour: COLOURS[k], place, point, spot };
    this.onChange();
  }

  show(scene: Scene, frame: number): void {
    const { layer, choices } = scene;
    this.frame = frame;
    byId('series').hidden = this.gauges.length === 0;
    if (!layer || this.gauges.length === 0) return;
    const subject = [this.clicks, choices.layer, choices.masked].join();
    if (subject === this.subject) {
      this.chart?.redraw(false);
      this.chart?.setLegend({});
      return;
    }
    this.subject = subject;
    this.chart?.destroy();
    if (this.store.report.frames.length > 1) this.chart = this.plot(layer, choices.masked);
    else this.holder.replaceChildren(this.tabulate());
  }

  /** A line has gaps while its point is masked as dry, but a depth is always told. */
  private measure(layer: Layer, masked: boolean): (number | null)[][] {
    const { frames, contents } = this.store.report;
    const water = masked && String(layer.formula) !== String(contents.water?.depth) ? contents.water : undefined;
    const rows = frames.map((_, frame) => {
      const read = this.store.reader(frame);
      const mask = water && wetnessOf(water, read);
      const values = valuesOf(this.store.plan, layer, read, mask);
      return this.gauges.map(({ spot }) => {
        const isDry = mask && valueAt(spot, mask) <= 0;
        return isDry || Number.isNaN(valueAt(spot, values)) ? null : valueAt(spot, values);
      });
    });
    return this.gauges.map((_, k) => rows.map((row) => row[k]));
  }

  private plot(layer: Layer, masked: boolean): uPlot {
    const { frames } = this.store.report;
    const span = frames[frames.length - 1].time - frames[0].time;
    const [unit, seconds] = TIME_UNITS.find(([, length]) => span >= 4 * length) ?? ['s', 1];
    const times = frames.map(({ time }) => time / seconds);
    const scale = scaleFor('viridis', layer.range);
    const axis: uPlot.Axis = {
      stroke: FAINT_INK,
      grid: { stroke: '#e6eaee', width: 1 },
      labelSize: 18,
      labelFont: '12px system-ui, sans-serif',
      values: (_, splits) => splits.map((value) => plain(value)),
    };
    const measured = this.measure(layer, masked);
    // The legend reads the frame under the pointer, or else the map's.
    const lines = this.gauges.map(({ letter, place, colour }): uPlot.Series => ({
      label: `${letter} (${place})`,
      stroke: colour,
      width: 2,
      value: (_, __, series, hovered) => {
        const value = measured[series - 1][hovered ?? this.frame];
        return value === null ? 'none' : reading(value, scale);
      },
    }));
    const markTime = (chart: uPlot): void => {
      chart.ctx.fillStyle = INK;
      chart.ctx.fillRect(
        Math.round(chart.valToPos(times[this.frame], 'x', true)),
        chart.bbox.top,
        1,
        chart.bbox.height,
      );
    };
    const options: uPlot.Options = {
      width: this.holder.clientWidth,
      height: CHART_HEIGHT,
      scales: { x: { time: false } },
      cursor: { y: false, drag: { x: false } },
      axes: [
        { ...axis, label: `time (${unit})`, size: 30 },
        { ...axis, label: nameAndUnit(layer), size: 60 },
      ],
      series: [
        { label: 't', value: (_, __, ___, hovered) => `${plain(times[hovered ?? this.frame], 5)} ${unit}` },
        ...lines,
      ],
      hooks: { draw: [markTime] },
    };
    const chart = new uPlot(options, [times, ...measured], this.holder);
    chart.over.onclick = ({ offsetX }) => this.seek(chart.posToIdx(offsetX));
    return chart;
  }

  private tabulate(): HTMLElement {
    const { layers } = this.store.report.contents;
    const fields = layers.map(({ formula }) => evaluate(formula, this.store.reader(0)));
    const row = (kind: string, cells: string[]): HTMLElement =>
      element('tr', '', ...cells.map((cell) => element(kind, '', cell)));
    const rows = this.gauges.map(({ letter, place, spot }) =>
      row('td', [
        `${letter} (${place})`,
        ...layers.map(({ range }, k) => reading(valueAt(spot, fields[k]), scaleFor('viridis', range))),
      ]),
    );
    return element('table', '', row('th', ['Point', ...layers.map(nameAndUnit)]), ...rows);
  }
}
