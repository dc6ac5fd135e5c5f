// Executable statements. A block that is jumped within becomes a switch in a loop; all others stay as they are.
import { fault, unsupported } from '../fault.js';
import type { Branch, Counter, Expression, Loop, Statement } from '../syntax/tree.js';
import { manage, point, store, storeWhere } from './assignments.js';
import { callSubroutine } from './calls.js';
import { designate } from './designators.js';
import type { Context } from './emitter.js';
import { conditionCode, evaluate, integerCode, operate } from './expressions.js';
import { type Flow, transfer } from './transfers.js';
import { expectType, materialise, scalar, scalarCode, type Value } from './values.js';

interface Block {
  readonly name: string;
  readonly labels: ReadonlySet<number | undefined>;
  readonly targets: Set<number | undefined>;
}

export class BodyTranslator implements Flow {
  private readonly blocks: Block[] = [];
  private readonly loops: { readonly name?: string; readonly label: string }[] = [];

  constructor(
    private readonly context: Context,
    private readonly leave: () => string,
  ) {}

  block(body: readonly Statement[]): string {
    const { emitter } = this.context;
    const block: Block = {
      name: emitter.unique('next'),
      labels: new Set(body.map(({ label }) => label)),
      targets: new Set(),
    };
    const codes = within(this.blocks, block, () =>
      body.map((statement) => this.guarded(statement, () => this.statement(statement))),
    );
    if (block.targets.size === 0) return codes.join('\n');
    const cases = codes.map((code, k) => (block.targets.has(body[k].label) ? `case ${body[k].label}: ${code}` : code));
    return `${block.name}: for (let ${block.name} = -1; ; ) { switch (${block.name}) { case -1:\n${cases.join('\n')}\n} break; }`;
  }

  jump(label: number): string {
    const block = this.blocks.findLast(({ labels }) => labels.has(label));
    if (!block) return fault(`no statement that can be reached from here has the label ${label}.`);
    block.targets.add(label);
    return `{ ${block.name} = ${label}; continue ${block.name}; }`;
  }

  /** The number of turns is fixed at the start. After the last, the counter is one step beyond its limit. */
  count({ variable, from, to, step }: Counter, body: () => string, label = ''): string {
    const { context } = this;
    const counter = designate(context, { kind: 'name', name: variable });
    if (counter.type !== 'integer' && counter.type !== 'long')
      unsupported(`${variable}, a counter that is not an integer,`);
    const [first, last, stride] = ['first', 'last', 'step'].map((name) => context.emitter.unique(name));
    const limits = `const ${first} = ${integerCode(context, from)}, ${last} = ${integerCode(context, to)}`;
    const start = store(context, counter, scalar(counter.type, first));
    const advance = store(context, counter, scalar(counter.type, `(${counter.read} + ${step ? stride : 1})`));
    const head = step
      ? `const ${stride} = ${integerCode(context, step)}; ${start}; ${label}for (let left = rt.tripCount(${first}, ${last}, ${stride}); left > 0; left--, ${advance})`
      : `${label}for (${start}; ${counter.read} <= ${last}; ${advance})`;
    return `{ ${limits}; ${head} {\n${body()}\n} }`;
  }

  private guarded({ place }: Pick<Statement, 'place'>, translate: () => string): string {
    const { emitter, frame } = this.context;
    frame.startStatement();
    return `${emitter.at(place)}; ${emitter.orFailure(place, translate)};`;
  }

  /** A test that fails only if the run comes to it. */
  private test({ place }: Pick<Statement, 'place'>, translate: () => string): string {
    const { emitter } = this.context;
    return `(${emitter.at(place)}, ${emitter.orFailure(place, translate)})`;
  }

  private statement(statement: Statement): string {
    const { context } = this;
    switch (statement.kind) {
      case 'assign':
        return store(context, designate(context, statement.target), evaluate(context, statement.value));
      case 'point':
        return point(context, statement.target, statement.value);
      case 'allocate':
      case 'deallocate':
      case 'nullify':
        return manage(context, statement.kind, statement.args);
      case 'call':
        return callSubroutine(context, statement.name, statement.args);
      case 'io':
        return transfer(context, this, statement);
      case 'if':
        return this.branches(statement.branches, (test) => conditionCode(context, test));
      case 'select':
        return this.selection(statement.value, statement.branches);
      case 'where':
        return this.where(statement.branches);
      case 'do':
        return this.loop(statement);
      case 'exit':
      case 'cycle': {
        const loop = this.loops.findLast(({ name }) => !statement.name || name === statement.name);
        if (!loop) return fault(`${statement.kind.toUpperCase()} stands outside its loop.`);
        return `${statement.kind === 'exit' ? 'break' : 'continue'} ${loop.label}`;
      }
      case 'goto': {
        const jumps = statement.labels.map((label) => this.jump(label));
        if (!statement.choice) return jumps[0];
        return `switch (${integerCode(context, statement.choice)}) { ${jumps.map((jump, k) => `case ${k + 1}: ${jump}`).join(' ')} }`;
      }
      case 'sign': {
        const [below, zero, above] = statement.labels.map((label) => this.jump(label));
        const value = scalarCode(expectType(evaluate(context, statement.value), 'a number'));
        return `{ const value = ${value}; if (value < 0) ${below} else if (value === 0) ${zero} else ${above} }`;
      }
      case 'stop': {
        const message = statement.message ? ` + ': ' + ${scalarCode(evaluate(context, statement.message))}` : '';
        return `rt.fault('the Fortran has stopped the run'${message} + '.')`;
      }
      case 'return':
        return this.leave();
      case 'continue':
        return '';
      case 'unsupported':
        return unsupported(statement.what);
    }
  }

  private branches<Test>(branches: readonly Branch<Test>[], condition: (test: Test) => string): string {
    const codes = branches.map((branch) => {
      const { test } = branch;
      const head = test === undefined ? '' : `if ${this.test(branch, () => condition(test))} `;
      return `${head}{\n${this.block(branch.body)}\n}`;
    });
    return codes.join(' else ');
  }

  private selection(selector: Expression, branches: readonly Branch<Expression[]>[]): string {
    const { context } = this;
    const value = evaluate(context, selector);
    const chosen = scalar(value.type, context.emitter.unique('chosen'));
    const compared = (operator: string, limit?: Expression): string =>
      limit ? scalarCode(operate(context, operator, chosen, evaluate(context, limit))) : 'true';
    const matches = (choice: Expression): string =>
      choice.kind === 'range'
        ? `${compared('>=', choice.from)} && ${compared('<=', choice.to)}`
        : compared(value.type === 'logical' ? '.EQV.' : '==', choice);
    const ordered = [...branches.filter(({ test }) => test), ...branches.filter(({ test }) => !test).slice(0, 1)];
    const tests = this.branches(ordered, (choices) => choices.map(matches).join(' || ') || 'false');
    return `{ const ${chosen.code} = ${scalarCode(value)}; ${tests} }`;
  }

  /** Each mask is worked out once, before the assignments that it governs. */
  private where(branches: readonly Branch<Expression>[], outer?: Value): string {
    const { context } = this;
    const steps: string[] = [];
    const kept = (mask: Value): Value => {
      const name = context.emitter.unique('mask');
      steps.push(`const ${name} = ${materialise(context, mask)}.copy();`);
      return mask.rank > 0
        ? { type: 'logical', rank: mask.rank, code: name }
        : fault('the mask of WHERE must be an array.');
    };
    let remaining = outer;
    for (const branch of branches) {
      const test = branch.test && expectType(evaluate(context, branch.test), 'logical');
      const mask = test ? kept(remaining ? operate(context, '.AND.', remaining, test) : test) : (remaining as Value);
      remaining = operate(context, '.NEQV.', remaining ?? scalar('logical', 'true'), mask);
      for (const statement of branch.body) steps.push(this.guarded(statement, () => this.masked(statement, mask)));
    }
    return `{ ${steps.join('\n')} }`;
  }

  private masked(statement: Statement, mask: Value): string {
    const { context } = this;
    if (statement.kind === 'where') return this.where(statement.branches, mask);
    if (statement.kind === 'continue') return '';
    if (statement.kind !== 'assign') return fault('only assignments may stand under WHERE.');
    return storeWhere(context, designate(context, statement.target), evaluate(context, statement.value), mask);
  }

  private loop(statement: Loop & Statement): string {
    const { name, counter, condition } = statement;
    const label = this.context.emitter.unique('loop');
    const body = (): string => within(this.loops, { name, label }, () => this.block(statement.body));
    if (counter) return this.count(counter, body, `${label}: `);
    const test = condition ? this.test(statement, () => conditionCode(this.context, condition)) : '(true)';
    return `${label}: while ${test} {\n${body()}\n}`;
  }
}

function within<T, Result>(stack: T[], entry: T, action: () => Result): Result {
  stack.push(entry);
  try {
    return action();
  } finally {
    stack.pop();
  }
}
