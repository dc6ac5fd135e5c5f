// Executable statements that open no block.
import { parseArguments, parseCondition, parseExpression, parsePrimary, parseSubscript } from './expressions.js';
import type { Scanner } from './scanner.js';
import type { BareStatement, Expression } from './tree.js';

/** DO10I=1.5 is an assignment, and DO10I=1,5 is not. */
export function isAssignment(scanner: Scanner): boolean {
  return /^[A-Z]\w*(\(\)|%[A-Z]\w*)*=[^,]*$/.test(scanner.skeleton);
}

function parseAssignment(scanner: Scanner): BareStatement {
  const target = parsePrimary(scanner);
  scanner.expect('=');
  return { kind: scanner.accept('>') ? 'point' : 'assign', target, value: parseExpression(scanner) };
}

function parseTransfer(scanner: Scanner, word: string): BareStatement {
  const controls = new Map<string, Expression>();
  if (word !== 'PRINT' && scanner.sees('(')) {
    parseArguments(scanner).forEach(({ keyword, value }, at) => {
      controls.set(keyword ?? ['UNIT', 'FMT'][at] ?? scanner.fail(`item ${at + 1} of ${word} needs a keyword.`), value);
    });
  } else if (word === 'PRINT' || word === 'READ') {
    controls.set('UNIT', { kind: 'star' }).set('FMT', parseSubscript(scanner));
  } else controls.set('UNIT', parseExpression(scanner));
  scanner.accept(',');
  const items = scanner.done ? [] : scanner.list(() => parseExpression(scanner));
  return { kind: 'io', verb: word === 'PRINT' ? 'WRITE' : word, controls, items };
}

function parseGoto(scanner: Scanner): BareStatement {
  if (!scanner.sees('(')) return { kind: 'goto', labels: [scanner.label()] };
  const labels = scanner.bracketed(() => scanner.label());
  scanner.accept(',');
  return { kind: 'goto', labels, choice: parseExpression(scanner) };
}

/** The one-line forms of IF and WHERE, and the arithmetic IF. */
function parseGuarded(scanner: Scanner, kind: 'if' | 'where'): BareStatement {
  const test = parseCondition(scanner);
  if (kind === 'if' && scanner.sees(/\d/y)) {
    const labels = scanner.list(() => scanner.label());
    return labels.length === 3 ? { kind: 'sign', value: test, labels } : scanner.expected('three labels');
  }
  const { place } = scanner;
  return { kind, branches: [{ place, test, body: [{ ...parseAction(scanner), place }] }] };
}

export function parseAction(scanner: Scanner): BareStatement {
  if (isAssignment(scanner)) return parseAssignment(scanner);
  const guard = scanner.match(/(IF|WHERE)(?=\()/y);
  if (guard) return parseGuarded(scanner, guard === 'IF' ? 'if' : 'where');
  if (scanner.accept('CALL')) {
    return { kind: 'call', name: scanner.name(), args: scanner.sees('(') ? parseArguments(scanner) : [] };
  }
  if (scanner.accept('GOTO')) return parseGoto(scanner);
  if (scanner.accept('CONTINUE')) return { kind: 'continue' };
  if (scanner.accept('RETURN')) return { kind: 'return' };
  if (scanner.accept('EXIT')) return { kind: 'exit', name: scanner.optionalName() };
  if (scanner.accept('CYCLE')) return { kind: 'cycle', name: scanner.optionalName() };
  if (scanner.match(/(ERROR)?STOP/y))
    return { kind: 'stop', message: scanner.done ? undefined : parseExpression(scanner) };
  const memory = scanner.match(/(DE)?ALLOCATE|NULLIFY/y);
  if (memory) return { kind: memory.toLowerCase() as 'allocate', args: parseArguments(scanner) };
  const transfer = scanner.match(/READ|WRITE|PRINT|OPEN|CLOSE|INQUIRE|REWIND|BACKSPACE|ENDFILE|FLUSH/y);
  if (transfer) return parseTransfer(scanner, transfer);
  const what = scanner.match(/FORALL|PAUSE|ASSIGN/y) ?? scanner.expected('a statement');
  scanner.rest();
  return { kind: 'unsupported', what };
}
