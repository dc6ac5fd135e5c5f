// The second argument of the hook `particles`. It notes what is asked for, and the solver does it afterwards.
import { UserError } from '../errors.js';
import type { OilSpill } from '../formats/oil-spill.js';
import type { Case } from '../model/case.js';
import { PLACE_WIDTH, type Releases } from '../model/particles/load.js';
import type { Drogue, Drogues, Release } from './hooks.js';
import type { Voice } from './model-view.js';
import { createTriangleFinder, type TriangleFinder } from './triangle-finder.js';
import type { Visit } from './visit.js';

export class DroguesView implements Drogues {
  readonly spill: OilSpill | undefined;
  private findTriangle?: TriangleFinder;
  private readonly warned = new Set<string>();
  private visit?: Visit;
  /** Serial numbers. */
  private readonly removed = new Set<number>();
  private added: number[][] = [];

  constructor(
    private readonly model: Case,
    private readonly voice: Voice,
  ) {
    this.spill = model.spill;
  }

  enter(visit: Visit): this {
    this.visit = visit;
    return this;
  }

  /** Nothing, if the call asked for nothing. */
  leave(): Releases | undefined {
    const releases = { removed: [...this.removed], added: this.added };
    [this.visit, this.added] = [undefined, []];
    this.removed.clear();
    return releases.removed.length + releases.added.length > 0 ? releases : undefined;
  }

  readonly list = (): Drogue[] => {
    const places = this.places();
    const list: Drogue[] = [];
    for (let at = 0; at < places.length; at += PLACE_WIDTH) {
      if (this.removed.has(places[at])) continue;
      list.push({ tag: places[at + 1], x: places[at + 2], y: places[at + 3], stranded: places[at + 4] > 1 });
    }
    return list.concat(this.added.map(([tag, , x, y]) => ({ tag, x, y, stranded: false })));
  };

  readonly add = (tag: number, x: number, y: number, release: Release = {}): boolean => {
    const { settings, mesh } = this.model;
    if (!Number.isSafeInteger(tag)) throw new UserError(`a particle's tag must be a whole number, and is ${tag}.`);
    if (![x, y].every(Number.isFinite)) throw new UserError(`particle ${tag} is released at (${x}, ${y}).`);
    const details = this.spill ? this.oilOf(tag, this.spill, release) : [this.classOf(tag, release)];
    const room = settings['NUMBER OF DROGUES'];
    if (this.places().length / PLACE_WIDTH - this.removed.size + this.added.length >= room) {
      return this.refuse(tag, x, y, `the NUMBER OF DROGUES, ${room}, is reached`);
    }
    const found = (this.findTriangle ??= createTriangleFinder(mesh))(x, y);
    if (!found) return this.refuse(tag, x, y, 'the place is outside the mesh');
    // Adding zero drops the sign of -0, as the message to other ranks would.
    this.added.push([tag, found.triangle, x, y, ...details].map((value) => value + 0));
    return true;
  };

  readonly remove = (tag: number): void => {
    const places = this.places();
    for (let at = 0; at < places.length; at += PLACE_WIDTH) {
      if (places[at + 1] === tag && !this.removed.has(places[at])) return void this.removed.add(places[at]);
    }
    const fresh = this.added.findIndex(([other]) => other === tag);
    if (fresh >= 0) this.added.splice(fresh, 1);
  };

  private places(): Float64Array {
    if (!this.visit) throw new UserError('the particles can be used only during the hook particles.');
    return this.visit.get('places') as Float64Array;
  }

  private classOf(tag: number, { algaeClass = 0 }: Release): number {
    const { settings } = this.model;
    if (!settings['ALGAE TRANSPORT MODEL']) return 0;
    const count = Math.max(1, settings['NUMBER OF ALGAE CLASSES']);
    if (Number.isInteger(algaeClass) && algaeClass >= 0 && algaeClass < count) return algaeClass;
    throw new UserError(`the class of alga ${tag} is none of the ${count} that NUMBER OF ALGAE CLASSES allows.`);
  }

  private oilOf(tag: number, spill: OilSpill, release: Release): number[] {
    const shares = [...spill.insoluble, ...spill.soluble].map(({ share }) => share);
    const { mass = (spill.density * spill.volume) / this.model.settings['NUMBER OF DROGUES'], area } = release;
    const { components = shares.map((share) => share * mass) } = release;
    if (components.length !== shares.length) {
      throw new UserError(`oil particle ${tag} has ${components.length} components, and the oil ${shares.length}.`);
    }
    const bad = [mass, area ?? 0, ...components].find((value) => !(Number.isFinite(value) && value >= 0));
    if (bad !== undefined) throw new UserError(`oil particle ${tag} has a mass or an area of ${bad}.`);
    if (!(shares.length > 0 ? components : [mass]).some(Boolean))
      throw new UserError(`oil particle ${tag} has no mass.`);
    return [area ?? -1, mass, ...components];
  }

  private refuse(tag: number, x: number, y: number, cause: string): false {
    if (this.warned.has(cause)) return false;
    this.warned.add(cause);
    const step = this.visit?.call.step;
    this.voice.warn(
      `Particle ${tag} is not released at (${x}, ${y}) in step ${step}: ${cause}. Nor are others like it.`,
    );
    return false;
  }
}
