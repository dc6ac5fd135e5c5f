// The list beside the map of a model that was checked.
import type { Mark } from '../map/marks.js';
import type { Box, Plan } from '../map/plan.js';
import type { Entry, Section } from '../map/report.js';
import { byId, element } from './dom.js';

export class Sections {
  private readonly switches: HTMLInputElement[];

  constructor(
    private readonly sections: readonly Section[],
    plan: Plan,
    onChange: () => void,
    goTo: (box: Box) => void,
  ) {
    byId('sections').hidden = sections.length === 0;
    this.switches = sections.map(({ heading, entries, shown }) => {
      const box = Object.assign(document.createElement('input'), {
        type: 'checkbox',
        checked: shown,
        onchange: onChange,
      });
      box.hidden = entries.every(({ mark }) => !mark);
      const visit = (mark: Mark): void => {
        box.checked = true;
        goTo(surroundings(mark, plan));
        onChange();
      };
      const items = entries.map((entry) => listItem(entry, visit));
      byId('sections').append(element('h2', '', element('label', '', heading, box)), ...items);
      return box;
    });
  }

  get marks(): Mark[] {
    const shown = this.sections.filter((_, k) => this.switches[k].checked);
    return shown.flatMap(({ entries }) => entries.flatMap(({ mark }) => mark ?? []));
  }
}

function listItem({ title, details, colour, mark }: Entry, visit: (mark: Mark) => void): HTMLElement {
  const lines = details.map((line) => element('span', '', line));
  const item = element(mark ? 'button' : 'div', 'entry', element('b', '', title), ...lines);
  item.style.setProperty('--colour', colour);
  if (mark) Object.assign(item, { title: 'Show on the map', onclick: () => visit(mark) });
  return item;
}

/** With some triangles around it. */
function surroundings({ lines = [], dots = [] }: Mark, plan: Plan): Box {
  const points = [...lines.flat(), ...dots];
  if (points.length === 0) return plan.box;
  const [[west, east], [south, north]] = [0, 1].map((axis) => {
    const sorted = Float64Array.from(points, (point) => point[axis]).sort();
    return [sorted[0], sorted[sorted.length - 1]];
  });
  const size = Math.max(east - west, north - south);
  const room = size > 0 ? size : 8 * plan.spacing;
  return [west - room, south - room, east + room, north + room];
}
