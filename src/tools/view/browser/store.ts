// The arrays of a page stay packed in its text until they are drawn, so a long run opens as soon as a short one.
import { inflateSync } from 'fflate';
import { decode } from '../map/codec.js';
import type { ReadVariable } from '../map/layers.js';
import { Plan } from '../map/plan.js';
import type { Report } from '../map/report.js';
import { byId } from './dom.js';

const MOST_CACHED_BYTES = 200e6;

export class Store {
  readonly report = JSON.parse(byId('report').textContent) as Report;
  readonly plan: Plan;
  private readonly blocks = document.querySelectorAll('script.block');
  /** The one that was used longest ago comes first. */
  private readonly cache = new Map<number, Float64Array>();

  constructor() {
    const { x, y, corners } = this.report.mesh;
    this.plan = new Plan(this.unpack(x), this.unpack(y), new Int32Array(this.unpack(corners)));
  }

  reader(frame: number): ReadVariable {
    return (variable) => {
      const block = this.report.frames[frame].blocks[variable];
      const values = this.cache.get(block) ?? this.unpack(block);
      this.cache.delete(block);
      const [oldest] = this.cache.keys();
      if (this.cache.size * values.byteLength > MOST_CACHED_BYTES) this.cache.delete(oldest);
      this.cache.set(block, values);
      return values;
    };
  }

  private unpack(block: number): Float64Array {
    const characters = atob(this.blocks[block].textContent);
    const bytes = new Uint8Array(characters.length);
    for (let k = 0; k < bytes.length; k++) bytes[k] = characters.charCodeAt(k);
    return decode(inflateSync(bytes));
  }
}
