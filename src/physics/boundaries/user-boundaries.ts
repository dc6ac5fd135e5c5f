// The hooks `prescribed` and `boundaries`. Every rank applies what they change alike.
import { UserError } from '../../errors.js';
import { Code, isFixed } from '../../mesh/boundary.js';
import { bottomNow } from '../../model/bed-now.js';
import { fitsVolumes } from '../../model/boundary-codes.js';
import type { Case } from '../../model/case.js';
import { valueAt } from '../../model/series.js';
import { hasHook } from '../../model/user-code.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { askForChanges, type Changes, NO_CHANGES, offerEach, type Offers } from '../../parallel/user-changes.js';
import type { OpenBoundaries } from '../open-boundaries.js';

type BoundaryHook = 'prescribed' | 'boundaries';

const CODES = ['depthCode', 'uCode', 'vCode'] as const;

/** The methods come in the order of a step. Places in lists are boundary points, but for those of the discharges. */
export class UserBoundaries {
  private readonly answers = new Map<BoundaryHook, { step: number; changed: ReadonlyMap<string, Changes> }>();
  private readonly tracerCount: number;
  private readonly tidalPoints: ReadonlySet<number>;

  constructor(
    private readonly model: Case,
    private readonly open: OpenBoundaries,
  ) {
    this.tracerCount = model.tracers?.length ?? 0;
    this.tidalPoints = new Set(model.tide?.points);
  }

  /** Puts back the values and codes of the boundary conditions file, where the last step's hooks changed them. */
  forget(): void {
    const { boundary, liquidBoundaries } = this.model;
    const { points, prescribed, rowOf } = this.open;
    points.forEach((point, row) => {
      // A stage-discharge curve goes on from the last level.
      if (!liquidBoundaries[boundary.liquid[point]]?.levelCurve)
        prescribed.depth[row] = Math.max(0, boundary.depth[point]);
      prescribed.u[row] = boundary.u[point];
      prescribed.v[row] = boundary.v[point];
    });
    for (const point of this.recodedPoints())
      this.open.setCodes(rowOf[point], boundary.uCode[point], boundary.vCode[point], boundary.depthCode[point]);
  }

  /** Collective. Sets the levels and speeds that the hook changes, and returns the discharges that it does. */
  prescribe(subdomain: Subdomain, time: number, discharges: () => Float64Array): Changes {
    if (!hasHook(this.model, 'prescribed')) return NO_CHANGES;
    const { declared, node, normalX, normalY, liquid } = this.model.boundary;
    const { liquidBoundaries } = this.model;
    const bottom = bottomNow(this.model);
    const hasLevel = (point: number): boolean => declared.depthCode[point] === Code.prescribed;
    const hasSpeed = (point: number): boolean => declared.uCode[point] === Code.prescribedVelocity;
    const hasDischarge = (k: number): boolean =>
      liquidBoundaries[k].points.some((point) => declared.uCode[point] === Code.prescribed);
    const seriesAt = (point: number): Partial<Case['liquidBoundaries'][number]> =>
      this.tidalPoints.has(point) ? {} : (liquidBoundaries[liquid[point]] ?? {});
    const length = (point: number): number => Math.hypot(normalX[point], normalY[point]);
    const offers = {
      discharge: discharges,
      level: () =>
        this.atPoints(hasLevel, (point) => {
          const { level } = seriesAt(point);
          return level ? valueAt(level, time) : bottom[node[point]] + this.given('depth', point);
        }),
      speed: () =>
        this.atPoints(hasSpeed, (point) => {
          const { velocity, profile } = seriesAt(point);
          if (velocity && profile === 1) return valueAt(velocity, time);
          return -(this.given('u', point) * normalX[point] + this.given('v', point) * normalY[point]) / length(point);
        }),
      ...offerEach('tracers', this.tracerCount, (k) => this.usualTracers(k, time)),
    };
    this.ask(subdomain, 'prescribed', offers);
    const acting = (name: string, acts: (place: number) => boolean): Changes =>
      this.acting(subdomain, 'prescribed', name, offers, acts);
    for (const [point, level] of acting('level', hasLevel))
      this.give('depth', point, Math.max(0, level - bottom[node[point]]));
    for (const [point, speed] of acting('speed', hasSpeed)) {
      this.give('u', point, (-speed / length(point)) * normalX[point]);
      this.give('v', point, (-speed / length(point)) * normalY[point]);
    }
    for (let k = 0; k < this.tracerCount; k++)
      acting(`tracers.${k}`, (point) => this.model.tracerConditions?.code[point] === Code.prescribed);
    return acting('discharge', hasDischarge);
  }

  /** Collective. Once the discharges have become velocities. */
  amend(subdomain: Subdomain, time: number): void {
    if (!hasHook(this.model, 'boundaries')) return;
    const { boundary, tracerConditions } = this.model;
    const { open, tracerCount } = this;
    const isOpen = (point: number): boolean => open.rowOf[point] >= 0;
    const offers: Offers = {
      depth: () => this.atPoints(isOpen, (point) => this.given('depth', point)),
      u: () => this.atPoints(isOpen, (point) => this.given('u', point)),
      v: () => this.atPoints(isOpen, (point) => this.given('v', point)),
      ...Object.fromEntries(CODES.map((name) => [name, () => Float64Array.from(boundary.declared[name])])),
      ...offerEach('tracers', tracerCount, (k) => {
        const values = this.usualTracers(k, time);
        for (const [point, value] of this.changes('prescribed', `tracers.${k}`)) values[point] = value;
        return values;
      }),
      ...offerEach('tracerCodes', tracerCount, () => Float64Array.from(tracerConditions?.code ?? [])),
    };
    this.ask(subdomain, 'boundaries', offers);
    const step = subdomain.user?.moment.step ?? 0;
    for (const point of this.recodedPoints()) this.recode(point, step);
    this.checkTracerCodes(step);
    for (const name of ['depth', 'u', 'v'] as const) {
      const prescribes = (point: number): boolean => isFixed(this.codeOf(`${name}Code`, point));
      for (const [point, value] of this.acting(subdomain, 'boundaries', name, offers, prescribes))
        this.give(name, point, value);
    }
    for (let k = 0; k < tracerCount; k++)
      this.acting(subdomain, 'boundaries', `tracers.${k}`, offers, (at) => this.tracerCode(at) === Code.prescribed);
  }

  /** Whether the hooks have given this point its velocity. */
  setsVelocity(point: number): boolean {
    return (
      this.changes('prescribed', 'discharge').has(this.model.boundary.liquid[point]) ||
      this.changes('prescribed', 'speed').has(point) ||
      this.changes('boundaries', 'u').has(point) ||
      this.changes('boundaries', 'v').has(point)
    );
  }

  tracerCode(point: number): number {
    return this.changes('boundaries', 'tracerCodes.0').get(point) ?? this.model.tracerConditions?.code[point] ?? 0;
  }

  /** Puts in `values` the tracers that the hooks have prescribed at a point. */
  giveTracers(point: number, values: Float64Array): void {
    for (let k = 0; k < this.tracerCount; k++) {
      const name = `tracers.${k}`;
      values[k] =
        this.changes('boundaries', name).get(point) ?? this.changes('prescribed', name).get(point) ?? values[k];
    }
  }

  /** Finite volumes prescribe twice in their first step, and a hook is called once. */
  private ask(subdomain: Subdomain, hook: BoundaryHook, offers: Offers): void {
    const step = subdomain.user?.moment.step ?? 0;
    if (this.answers.get(hook)?.step === step) return;
    this.answers.set(hook, { step, changed: askForChanges(subdomain, hook, offers) });
  }

  private changes(hook: BoundaryHook, name: string): Changes {
    return this.answers.get(hook)?.changed.get(name) ?? NO_CHANGES;
  }

  /** The changes that the codes let act. A hook may fill a whole list, but one that misses every such place is at fault. */
  private acting(
    { user }: Subdomain,
    hook: BoundaryHook,
    name: string,
    offers: Offers,
    acts: (place: number) => boolean,
  ): Changes {
    const changes = this.changes(hook, name);
    const acting = new Map([...changes].filter(([place]) => acts(place)));
    if (acting.size > 0 || changes.size === 0) return acting;
    const written = new Set(changes.values());
    if (!offers[name]().some((value, place) => acts(place) && written.has(value))) {
      const [first] = changes.keys();
      user?.warnOnce(hook, name, `only where no code prescribes it, first at entry ${first} (counted from 0)`);
    }
    return acting;
  }

  private atPoints(isListed: (point: number) => boolean, valueAt: (point: number) => number): Float64Array {
    const values = new Float64Array(this.model.boundary.pointCount);
    for (const point of this.open.points) if (isListed(point)) values[point] = valueAt(point);
    return values;
  }

  /** Thompson's method starts from what is suggested, and replaces what is prescribed. */
  private given(name: 'depth' | 'u' | 'v', point: number): number {
    const { open } = this;
    return (this.isThompson(point) ? open.suggested : open.prescribed)[name][open.rowOf[point]];
  }

  private give(name: 'depth' | 'u' | 'v', point: number, value: number): void {
    const { suggested, prescribed, rowOf } = this.open;
    suggested[name][rowOf[point]] = prescribed[name][rowOf[point]] = value;
  }

  private isThompson(point: number): boolean {
    return this.model.liquidBoundaries[this.model.boundary.liquid[point]]?.thompson ?? false;
  }

  private usualTracers(k: number, time: number): Float64Array {
    const { tracerConditions: conditions, liquidBoundaries, boundary } = this.model;
    const values = new Float64Array(boundary.pointCount);
    if (conditions && k < conditions.takers) values.set(conditions.value);
    liquidBoundaries.forEach(({ points }, index) => {
      const series = conditions?.series[index][k];
      if (series) for (const point of points) values[point] = valueAt(series, time);
    });
    return values;
  }

  private recodedPoints(): Set<number> {
    return new Set(CODES.flatMap((name) => [...this.changes('boundaries', name).keys()]));
  }

  private codeOf(name: (typeof CODES)[number], point: number): number {
    return this.changes('boundaries', name).get(point) ?? this.model.boundary.declared[name][point];
  }

  private recode(point: number, step: number): void {
    const [depthCode, uCode, vCode] = CODES.map((name) => this.codeOf(name, point));
    const subject = `the codes ${depthCode} ${uCode} ${vCode}`;
    this.checkIsLiquid(point, subject, step);
    if (this.isThompson(point))
      throw this.refusal(point, subject, step, "Thompson's method chooses the codes there. Change the values alone.");
    if (this.model.method === 'volumes' && !fitsVolumes(depthCode, uCode, vCode))
      throw this.refusal(point, subject, step, 'Finite volumes take 2 2 2, 5 4 4, 4 6 6, 5 6 6 or 4 4 4.');
    this.open.setCodes(this.open.rowOf[point], uCode, vCode, depthCode);
  }

  private checkTracerCodes(step: number): void {
    const lists = Array.from({ length: this.tracerCount }, (_, k) => this.changes('boundaries', `tracerCodes.${k}`));
    for (const [point, code] of lists.flatMap((changes) => [...changes])) {
      const subject = `the tracer code ${code}`;
      this.checkIsLiquid(point, subject, step);
      if (lists.some((changes) => changes.get(point) !== code))
        throw this.refusal(point, subject, step, 'The tracers share one code at a point. Give it to all of them.');
    }
  }

  /** The normals, the liquid boundaries and the paths of advection all follow the walls of the file. */
  private checkIsLiquid(point: number, subject: string, step: number): void {
    if (this.model.boundary.liquid[point] >= 0) return;
    const remedy =
      'It is a wall in the boundary conditions file. Make it liquid there, and give it the codes 2 2 2 while it is shut.';
    throw this.refusal(point, subject, step, remedy);
  }

  private refusal(point: number, subject: string, step: number, remedy: string): UserError {
    const { settings, boundary } = this.model;
    return new UserError(
      `${settings['BOUNDARY CONDITIONS FILE']}, line ${boundary.line[point]}: in step ${step}, user code gave ${subject} ` +
        `to this point, which cannot take that.\n${remedy}`,
    );
  }
}
