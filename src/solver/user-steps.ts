// The hooks that run between steps, and the fields of the model as user code reads and writes them.
import type { Case } from '../model/case.js';
import { hasHook, type StepHookName } from '../model/user-code.js';
import { atNodes, type Quantity, readOnly } from '../parallel/quantities.js';
import type { UserLine, UserMoment } from '../parallel/user-line.js';
import { bedLaws, Law } from '../physics/bed-laws.js';
import type { LoadBalancer } from './load-balancer.js';
import { editableBed } from './user-bed.js';

/** These alone may change the model's fields. */
const BETWEEN_STEPS: readonly StepHookName[] = ['beforeStep', 'beforeOutput', 'afterStep'];

/** Every method is collective. */
export class UserSteps {
  private inflows: ArrayLike<number> = [];

  private constructor(
    private readonly model: Case,
    private readonly current: LoadBalancer,
    private readonly line: UserLine,
  ) {
    line.moment = { ...line.moment, time: model.initial.time };
    line.findField = (name, hook) => {
      const quantity = this.findField(name);
      return quantity && !BETWEEN_STEPS.includes(hook) ? readOnly(quantity) : quantity;
    };
  }

  static of(model: Case, current: LoadBalancer): UserSteps | undefined {
    const { user } = current.subdomain;
    return user && new UserSteps(model, current, user);
  }

  get stopReason(): string | undefined {
    return this.line.stopReason;
  }

  beforeStep(moment: UserMoment): void {
    this.line.moment = moment;
    this.call('beforeStep');
  }

  beforeOutput(moment: UserMoment, inflows: ArrayLike<number>): void {
    this.line.moment = moment;
    this.inflows = inflows;
    this.call('beforeOutput');
  }

  afterStep(): void {
    this.call('afterStep');
  }

  private call(hook: StepHookName): void {
    if (!hasHook(this.model, hook)) return;
    const changed = new Set(this.line.call(hook).changed);
    if (changed.delete('model.friction') && bedLaws(this.model).every((law) => law === Law.none))
      this.line.warnOnce(hook, 'model.friction', 'with LAW OF BOTTOM FRICTION = 0');
    if (changed.size === 0) return;
    this.current.stepper.adoptFlow?.();
    this.current.stepper.start();
  }

  /** A name such as "tracers.2" is a component of a field of `subdomain.outputs`. */
  private findField(name: string): Quantity | undefined {
    const { subdomain, stepper } = this.current;
    const { initial } = this.model;
    if (name === 'inflows') return { gather: () => Float64Array.from(this.inflows) };
    if (name === 'depth') return atNodes(subdomain, stepper.flow().depth, 0, initial.depth);
    if (name === 'u') return atNodes(subdomain, stepper.flow().velocity, 0, initial.u);
    if (name === 'v') return atNodes(subdomain, stepper.flow().velocity, 1, initial.v);
    const [stem, component = 0] = name.split('.');
    if (stem === 'bottom' || stem === 'friction')
      return editableBed(this.model, subdomain, stem, stepper.flow().bottom);
    const field = subdomain.outputs.get(stem)?.();
    if (!field) return undefined;
    const quantity = atNodes(subdomain, field, Number(component));
    return stem === 'tracers' ? quantity : readOnly(quantity);
  }
}
