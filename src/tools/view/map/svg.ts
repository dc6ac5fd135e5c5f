// Every string from a user's file reaches a picture or a page's SVG through `escapeMarkup`.
import type { Point } from './plan.js';

export const INK = '#1d2733';
export const FAINT_INK = '#5c6875';

/** Of the mean character, as a share of the font's size. It errs on the wide side. */
export const CHARACTER_WIDTH = 0.64;

export type Attributes = Readonly<Record<string, string | number>>;

export function escapeMarkup(text: string): string {
  return text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** The children are markup. */
export function tag(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`);
  return `<${name}${written.join('')}>${children.join('')}</${name}>`;
}

export function text([x, y]: Point, content: string, attributes: Attributes = {}): string {
  return tag('text', { x, y, fill: INK, ...attributes }, escapeMarkup(content));
}

export function stroke(d: string, colour: string, width: number): string {
  const round = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  return tag('path', { d, fill: 'none', stroke: colour, 'stroke-width': width, ...round });
}

/** On a white halo, to show on any colour. */
export function haloed(d: string, colour: string, width: number): string {
  return stroke(d, 'rgba(255,255,255,0.75)', width + 1.6) + stroke(d, colour, width);
}

export function polyline(points: readonly Point[]): string {
  return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
}
