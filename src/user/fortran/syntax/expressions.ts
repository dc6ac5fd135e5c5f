// Expressions, by precedence climbing.
import type { Scanner } from './scanner.js';
import type { Argument, Counter, Expression } from './tree.js';

/** From the loosest to the tightest. The slash of "/)" closes an array constructor. */
const OPERATORS = [
  /\.(N?EQV|XOR)\./y,
  /\.OR\./y,
  /\.AND\./y,
  /\.(EQ|NE|LT|LE|GT|GE)\.|[=/<>]=|[<>]/y,
  /\/\/(?!\))/y,
  /[+-]/y,
  /\*(?!\*)|\/(?![/=)])/y,
  /\*\*/y,
];
const [COMPARISON, SUM, PRODUCT, POWER] = [3, 5, 6, 7];

const SPELLINGS: Readonly<Record<string, string>> = {
  '.EQ.': '==',
  '.NE.': '/=',
  '.LT.': '<',
  '.LE.': '<=',
  '.GT.': '>',
  '.GE.': '>=',
  '.XOR.': '.NEQV.',
};

const KEYWORD = /[A-Z][A-Z0-9_]*=(?![=>])/y;

export function parseExpression(scanner: Scanner, level = 0): Expression {
  let left = parseSigned(scanner, level);
  for (;;) {
    const found = OPERATORS.findIndex((pattern, at) => at >= level && scanner.sees(pattern));
    if (found < 0) return left;
    const operator = scanner.match(OPERATORS[found]) ?? '';
    const right = parseExpression(scanner, found === POWER ? POWER : found + 1);
    left = { kind: 'binary', operator: SPELLINGS[operator] ?? operator, left, right };
  }
}

/** Compilers also take a sign after an operator, as in A*-B and A**-2. */
function parseSigned(scanner: Scanner, level: number): Expression {
  if (scanner.accept('.NOT.'))
    return { kind: 'unary', operator: '.NOT.', operand: parseExpression(scanner, COMPARISON) };
  const sign = scanner.match(OPERATORS[SUM]) as '+' | '-' | undefined;
  if (!sign) return parsePrimary(scanner);
  return { kind: 'unary', operator: sign, operand: parseExpression(scanner, Math.max(level, PRODUCT)) };
}

export function integerLiteral(value: number): Expression {
  return { kind: 'number', text: String(value) };
}

export function parsePrimary(scanner: Scanner): Expression {
  const number = scanner.number();
  if (number !== undefined) {
    return { kind: 'number', text: number, bytes: scanner.accept('_') ? parseKindSuffix(scanner) : undefined };
  }
  if (scanner.accept('.TRUE.')) return { kind: 'logical', value: true };
  if (scanner.accept('.FALSE.')) return { kind: 'logical', value: false };
  if (scanner.accept('(/')) return parseConstructor(scanner, '/)');
  if (scanner.accept('[')) return parseConstructor(scanner, ']');
  if (scanner.accept('(')) return parseBrackets(scanner);
  const text = scanner.string();
  let base: Expression =
    text === undefined
      ? { kind: 'name', name: scanner.optionalName() ?? scanner.expected('a value') }
      : { kind: 'string', text };
  for (;;) {
    if (scanner.sees('(')) base = { kind: 'apply', base, args: parseArguments(scanner) };
    else if (scanner.accept('%')) base = { kind: 'member', base, name: scanner.name() };
    else return base;
  }
}

function parseKindSuffix(scanner: Scanner): Expression {
  const digits = scanner.digits();
  return digits === undefined ? { kind: 'name', name: scanner.name() } : integerLiteral(digits);
}

function parseConstructor(scanner: Scanner, closing: string): Expression {
  const items = scanner.list(() => parseExpression(scanner));
  scanner.expect(closing);
  return { kind: 'array', items };
}

/** After an opening bracket: an expression, an implied loop or a complex number. */
function parseBrackets(scanner: Scanner): Expression {
  const items = [parseExpression(scanner)];
  let counter: Counter | undefined;
  while (!counter && scanner.accept(',')) {
    if (scanner.sees(KEYWORD)) counter = parseCounter(scanner);
    else items.push(parseExpression(scanner));
  }
  scanner.expect(')');
  if (counter) return { kind: 'loop', items, counter };
  return items.length > 1
    ? { kind: 'unsupported', what: 'COMPLEX' }
    : { kind: 'unary', operator: '()', operand: items[0] };
}

export function parseCounter(scanner: Scanner): Counter {
  const variable = scanner.name();
  scanner.expect('=');
  const from = parseExpression(scanner);
  scanner.expect(',');
  const to = parseExpression(scanner);
  return { variable, from, to, step: scanner.accept(',') ? parseExpression(scanner) : undefined };
}

export function parseArguments(scanner: Scanner): Argument[] {
  return scanner.bracketed(() => ({ keyword: scanner.match(KEYWORD)?.slice(0, -1), value: parseSubscript(scanner) }));
}

/** An expression, a range or a star. */
export function parseSubscript(scanner: Scanner): Expression {
  const part = (): Expression | undefined => {
    if (scanner.accept('*')) return { kind: 'star' };
    return scanner.sees(/[:,)]/y) ? undefined : parseExpression(scanner);
  };
  const from = part();
  if (!scanner.accept(':')) return from ?? scanner.expected('a value');
  const to = part();
  return { kind: 'range', from, to, step: scanner.accept(':') ? parseExpression(scanner) : undefined };
}

export function parseCondition(scanner: Scanner): Expression {
  scanner.expect('(');
  const condition = parseExpression(scanner);
  scanner.expect(')');
  return condition;
}
