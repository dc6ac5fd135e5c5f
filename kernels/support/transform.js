// A compiler transform that lets the kernels read like formulae at no cost:
//  - v128 gets the operators of f64x2, so that `a * b + c` works on two values at once;
//  - every method, and every function that no index.ts exports, is inlined.
// It leans on the compiler's syntax tree, which is why package.json pins assemblyscript to one version.
import { NodeKind } from 'assemblyscript';

const BINARY = {
  '+': 'f64x2.add',
  '-': 'f64x2.sub',
  '*': 'f64x2.mul',
  '/': 'f64x2.div',
  '<': 'f64x2.lt',
  '>': 'f64x2.gt',
  '<=': 'f64x2.le',
  '>=': 'f64x2.ge',
  '&': 'v128.and',
  '|': 'v128.or',
};
const PREFIX = { '-': 'f64x2.neg', '~': 'v128.not' };

const OPERATORS = `class Operators {
${Object.entries(BINARY)
  .map(([sign, name], i) => `@inline @operator('${sign}') static b${i}(a: v128, b: v128): v128 { return ${name}(a, b); }`)
  .join('\n')}
${Object.entries(PREFIX)
  .map(([sign, name], i) => `@inline @operator.prefix('${sign}') static p${i}(a: v128): v128 { return ${name}(a); }`)
  .join('\n')}
}`;

export default class KernelTransform {
  afterParse(parser) {
    parser.parseFile(OPERATORS, '~lib/operators.ts', false);
    const operators = parser.sources.at(-1).statements.pop().members;
    const statementsOf = (path) => parser.sources.find((source) => source.internalPath === path).statements;
    statementsOf('~lib/vector')[0].members.push(...operators);

    const inline = operators[0].decorators[0];
    const kernels = new Set(
      parser.sources
        .filter((source) => /^kernels\/(.*\/)?index$/.test(source.internalPath))
        .flatMap((source) => source.statements)
        .flatMap(({ members }) => (members ?? []).map(({ localName }) => localName.text)),
    );
    const helpers = parser.sources
      .filter((source) => source.internalPath.startsWith('kernels/'))
      .flatMap((source) => source.statements)
      .flatMap((node) => (node.kind === NodeKind.ClassDeclaration ? node.members : [node]))
      .filter(
        (node) =>
          node.kind === NodeKind.MethodDeclaration ||
          (node.kind === NodeKind.FunctionDeclaration && !kernels.has(node.name.text)),
      );
    for (const helper of helpers) helper.decorators = [...(helper.decorators ?? []), inline];
  }
}
