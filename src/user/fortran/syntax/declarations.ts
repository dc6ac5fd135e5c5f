// Specification statements, and the first statement of a program unit.
import { integerLiteral, parseArguments, parseExpression, parsePrimary, parseSubscript } from './expressions.js';
import type { Scanner } from './scanner.js';
import type { BareDeclaration, Bounds, DataSet, Entity, Expression, Heading, TypeName } from './tree.js';

const BASE_TYPE = /INTEGER|REAL|DOUBLEPRECISION|LOGICAL|CHARACTER|(DOUBLE)?COMPLEX|(TYPE|CLASS)(?=\()/y;
const ATTRIBUTE =
  /DIMENSION|ALLOCATABLE|POINTER|TARGET|SAVE|EXTERNAL|INTRINSIC|OPTIONAL|PRIVATE|PUBLIC|PROTECTED|VOLATILE|CONTIGUOUS|VALUE|INTENT\((INOUT|IN|OUT)\)/y;

/** What follows a star, as in REAL*8 and CHARACTER*(*). */
function parseStarSize(scanner: Scanner): Expression {
  const digits = scanner.digits();
  return digits === undefined
    ? (parseArguments(scanner)[0]?.value ?? scanner.expected('a length'))
    : integerLiteral(digits);
}

/** In an IMPLICIT statement a last pair of brackets holds letters, not a kind. */
function parseTypeName(scanner: Scanner, beforeLetters = false): TypeName | undefined {
  const word = scanner.match(BASE_TYPE);
  if (!word) return undefined;
  if (word === 'TYPE' || word === 'CLASS') return { base: 'TYPE', derived: scanner.bracketed(() => scanner.name())[0] };
  const base = word.replace('DOUBLECOMPLEX', 'COMPLEX') as TypeName['base'];
  if (scanner.accept('*')) return { base, size: parseStarSize(scanner) };
  if (!scanner.skeleton.startsWith(beforeLetters ? '()(' : '(')) return { base };
  const args = parseArguments(scanner);
  return { base, size: args.find(({ keyword }) => base !== 'CHARACTER' || keyword !== 'KIND')?.value };
}

function parseBounds(scanner: Scanner): Bounds[] {
  return scanner.bracketed(() => {
    const bound = parseSubscript(scanner);
    return bound.kind === 'range' ? { lower: bound.from, upper: bound.to } : { upper: bound };
  });
}

function parseEntity(scanner: Scanner, shared: Omit<Entity, 'name'>): Entity {
  const name = scanner.name();
  const bounds = scanner.sees('(') ? parseBounds(scanner) : shared.bounds;
  const type = shared.type && scanner.accept('*') ? { ...shared.type, size: parseStarSize(scanner) } : shared.type;
  // A pointer starts with no target, whether or not it says so.
  if (scanner.accept('=>NULL()')) return { ...shared, name, type, bounds, attributes: [...shared.attributes, 'SAVE'] };
  return { ...shared, name, type, bounds, initial: scanner.accept('=') ? parseExpression(scanner) : undefined };
}

function parseTyped(scanner: Scanner, type: TypeName): BareDeclaration {
  const attributes: string[] = [];
  let bounds: Bounds[] | undefined;
  const hasAttributes = scanner.skeleton.includes('::');
  while (scanner.accept(',') && hasAttributes) {
    const attribute = scanner.match(ATTRIBUTE) ?? scanner.match(/PARAMETER/y) ?? scanner.expected('an attribute');
    if (attribute === 'DIMENSION') bounds = parseBounds(scanner);
    else attributes.push(attribute);
  }
  scanner.accept('::');
  return { kind: 'entities', entities: scanner.list(() => parseEntity(scanner, { type, attributes, bounds })) };
}

function parseAttribute(scanner: Scanner, attribute: string): BareDeclaration {
  if (scanner.done) return { kind: 'everything', attribute };
  scanner.accept('::');
  // SAVE /BLOCK/ says nothing: a common block always lasts.
  const entities = scanner.list(() =>
    scanner.match(/\/\w+\//y) ? [] : [parseEntity(scanner, { attributes: [attribute] })],
  );
  return { kind: 'entities', entities: entities.flat() };
}

function parseCommon(scanner: Scanner): BareDeclaration {
  const entities: Entity[] = [];
  let common = '';
  do {
    common = scanner.match(/\/\w*\//y)?.slice(1, -1) ?? common;
    entities.push(parseEntity(scanner, { attributes: [], common }));
  } while (scanner.accept(',') || scanner.sees('/'));
  return { kind: 'entities', entities };
}

function parseData(scanner: Scanner): BareDeclaration {
  const signed = (): Expression => {
    const operator = scanner.match(/[+-]/y) as '+' | '-' | undefined;
    return operator ? { kind: 'unary', operator, operand: parsePrimary(scanner) } : parsePrimary(scanner);
  };
  const sets: DataSet[] = [];
  do {
    const targets = scanner.list(() => parsePrimary(scanner));
    scanner.expect('/');
    const values = scanner.list(() => {
      const first = signed();
      return scanner.accept('*') ? { repeat: first, value: signed() } : { value: first };
    });
    scanner.expect('/');
    sets.push({ targets, values });
  } while (scanner.accept(',') || !scanner.done);
  return { kind: 'data', sets };
}

function parseImplicit(scanner: Scanner): BareDeclaration {
  if (scanner.accept('NONE')) return { kind: 'implicit', rules: [] };
  const rules = scanner.list(() => {
    const type = parseTypeName(scanner, true) ?? scanner.expected('a type');
    const spans = scanner.bracketed(() => scanner.match(/[A-Z](-[A-Z])?/y) ?? scanner.expected('a letter'));
    return spans.map((span) => ({ type, first: span[0], last: span[span.length - 1] }));
  });
  return { kind: 'implicit', rules: rules.flat() };
}

function parseUse(scanner: Scanner): BareDeclaration {
  scanner.match(/(,(NON_)?INTRINSIC)?::/y);
  const module = scanner.name();
  const only = scanner.accept(',ONLY:');
  const renamed = (): { local: string; remote: string } => {
    const local = scanner.name();
    return { local, remote: scanner.accept('=>') ? scanner.name() : local };
  };
  const listed = only ? !scanner.done : scanner.accept(',');
  return { kind: 'use', module, only, names: listed ? scanner.list(renamed) : [] };
}

/** Undefined if the statement, which is known not to be an assignment, is not a declaration. */
export function parseDeclaration(scanner: Scanner): BareDeclaration | undefined {
  const type = parseTypeName(scanner);
  if (type) return parseTyped(scanner, type);
  const attribute = scanner.match(ATTRIBUTE);
  if (attribute) return parseAttribute(scanner, attribute);
  if (scanner.accept('USE')) return parseUse(scanner);
  if (scanner.accept('IMPLICIT')) return parseImplicit(scanner);
  if (scanner.accept('COMMON')) return parseCommon(scanner);
  if (scanner.accept('DATA')) return parseData(scanner);
  if (scanner.accept('PARAMETER')) {
    return { kind: 'entities', entities: scanner.bracketed(() => parseEntity(scanner, { attributes: ['PARAMETER'] })) };
  }
  const what = scanner.match(/EQUIVALENCE|NAMELIST|INCLUDE|ENTRY|IMPORT|PROCEDURE/y);
  if (what) scanner.rest();
  return what ? { kind: 'unsupported', what } : undefined;
}

const PREFIX = /RECURSIVE|PURE|IMPURE|ELEMENTAL/y;

export function parseHeading(scanner: Scanner): Heading {
  const word = scanner.match(/PROGRAM|MODULE|BLOCKDATA/y);
  if (word) {
    const name = word === 'BLOCKDATA' ? (scanner.optionalName() ?? word) : scanner.name();
    return { kind: word.toLowerCase() as Heading['kind'], name, dummies: [] };
  }
  const prefixes = (): string => scanner.match(PREFIX)?.concat(prefixes()) ?? '';
  const before = prefixes();
  const type = parseTypeName(scanner);
  const recursive = (before + prefixes()).includes('RECURSIVE');
  const kind = scanner.match(/SUBROUTINE|FUNCTION/y) ?? scanner.expected('SUBROUTINE, FUNCTION or MODULE');
  const name = scanner.name();
  const dummies = scanner.sees('(') ? scanner.bracketed(() => scanner.name()) : [];
  if (new Set(dummies).size < dummies.length) scanner.fail(`two arguments of ${name} have the same name.`);
  if (kind === 'SUBROUTINE') return { kind: 'subroutine', name, dummies, recursive };
  const result = scanner.match(/RESULT\([A-Z]\w*\)/y)?.slice('RESULT('.length, -1) ?? name;
  return { kind: 'function', name, dummies, recursive, result: { name: result, type, attributes: [] } };
}
