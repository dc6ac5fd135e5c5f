// The script of a page. The build bundles it into dist/page/.
import { visibleBox } from '../map/camera.js';
import { type Choices, type Range, scaleFor, widenRange } from '../map/layers.js';
import type { Box, Plan } from '../map/plan.js';
import { composeScene, type Scene } from '../map/scene.js';
import { Controls } from './controls.js';
import { byId, element, oncePerRepaint } from './dom.js';
import { MapView } from './map-view.js';
import { Sections } from './sections.js';
import { Series } from './series.js';
import { Store } from './store.js';
import { Timeline } from './timeline.js';

function notify(notice: string): void {
  byId('notices').append(element('p', '', notice));
}

/** Of what is coloured within the box. */
function visibleRange({ x, y }: Plan, { values, cover }: Scene, [west, south, east, north]: Box): Range | undefined {
  const isSeen = (node: number): boolean =>
    cover[node] > 0 && x[node] >= west && x[node] <= east && y[node] >= south && y[node] <= north;
  return values && widenRange(values, isSeen);
}

function start(): void {
  const store = new Store();
  const { report, plan } = store;
  const { contents, frames, sections: listed } = report;
  const takesClicks = !listed && contents.layers.length > 0;
  byId('title').textContent = report.title;
  byId('subtitle').textContent = report.subtitle;
  if (takesClicks) byId('hint').append(` Click for a point's ${frames.length > 1 ? 'time series' : 'values'}.`);
  report.notices.forEach(notify);

  let choices = report.choices;
  let frame = report.firstFrame;
  let scene = composeScene(plan, contents, choices, store.reader(frame));
  const update = oncePerRepaint(() => {
    const isNewChoice = choices !== scene.choices;
    if (isNewChoice || frame !== timeline.frame) {
      frame = timeline.frame;
      scene = composeScene(plan, contents, choices, store.reader(frame), scene.relief);
    }
    if (isNewChoice) controls.show(scene);
    series.show(scene, frame);
    const partMarks = choices.colours === 'parts' ? (report.partMarks ?? []) : [];
    map.show(scene, [...series.marks, ...sections.marks, ...partMarks]);
    document.body.ariaBusy = 'false';
  });
  const change = (changes: Partial<Choices>): void => {
    choices = { ...choices, ...changes };
    update();
  };
  const timeline = new Timeline(report, update);
  const series = new Series(store, update, (wanted) => timeline.seek(wanted));
  const sections = new Sections(listed ?? [], plan, update, (box) => map.fit(box));
  const controls = new Controls(contents, change, () => {
    const range = visibleRange(plan, scene, visibleBox(map.camera));
    if (range) change({ range: scaleFor(choices.colours, range) });
  });
  controls.show(scene);
  const map = new MapView(plan, contents, scene);
  if (takesClicks) map.onClick = (point, spot) => series.add(point, spot, map.describePoint(point));
  update();
}

addEventListener('error', ({ message }) => notify(`The page has failed: ${message}`));
start();
