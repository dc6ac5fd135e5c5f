// Program units, and the blocks within them.
import { InputError, type Place } from '../../../errors.js';
import { isAssignment, parseAction } from './actions.js';
import { parseDeclaration, parseHeading } from './declarations.js';
import { parseArguments, parseCondition, parseCounter } from './expressions.js';
import { Scanner } from './scanner.js';
import { readStatements, type SourceFile, type SourceStatement, type Warn } from './source.js';
import type {
  BareDeclaration,
  BareStatement,
  Branch,
  Declaration,
  Entity,
  Expression,
  Statement,
  Unit,
} from './tree.js';

const UNIT_END = /END((SUBROUTINE|FUNCTION|MODULE|PROGRAM|BLOCKDATA)\w*)?$/y;
const BLOCK_END = /END(?!FILE)|ELSE|CASE|CONTAINS$/y;
const TYPE_START = /TYPE(,(PUBLIC|PRIVATE))?(::)?(?=[A-Z]\w*$)/y;

class Parser {
  private next = 0;
  /** Those of the unit being read. They may stand anywhere in it, as DATA and FORMAT do. */
  private declarations: Declaration[] = [];

  constructor(private readonly statements: readonly SourceStatement[]) {}

  get place(): Place {
    return this.statements[Math.max(this.next - 1, 0)].place;
  }

  units(): Unit[] {
    const units: Unit[] = [];
    while (this.next < this.statements.length) units.push(this.unit());
    return units;
  }

  /** Whether the next statement starts with these keywords. */
  private sees(pattern: RegExp): boolean {
    if (this.next >= this.statements.length) return false;
    const scanner = new Scanner(this.statements[this.next]);
    return scanner.sees(pattern) && !isAssignment(scanner);
  }

  /** The rest of the next statement, if it starts with these keywords. */
  private accept(pattern: RegExp): Scanner | undefined {
    if (!this.sees(pattern)) return undefined;
    const scanner = new Scanner(this.statements[this.next++]);
    scanner.match(pattern);
    return scanner;
  }

  /** Takes the statement that ends what `opened` began. A jump to its label lands on the statement that is returned. */
  private close(pattern: RegExp, spelling: string, opened: Place): Statement {
    const found = this.statements.at(this.next);
    if (!found) throw new InputError(opened, `the file ends before the ${spelling} that this statement needs.`);
    if (!this.accept(pattern)) throw new InputError(found.place, `expected the ${spelling} of line ${opened.line}.`);
    return { kind: 'continue', place: found.place, label: found.label };
  }

  private unit(): Unit {
    const scanner = new Scanner(this.statements[this.next++]);
    const heading = parseHeading(scanner);
    scanner.end();
    const outer = this.declarations;
    const declarations: Declaration[] = (this.declarations = []);
    const body = this.block();
    const contained = this.accept(/CONTAINS$/y) ? this.unitsBefore(/END/y) : [];
    body.push(this.close(UNIT_END, 'END', scanner.place));
    this.declarations = outer;
    return { ...heading, place: scanner.place, declarations, body, contained };
  }

  private unitsBefore(end: RegExp): Unit[] {
    const units: Unit[] = [];
    while (this.next < this.statements.length && !this.sees(end)) {
      if (!this.accept(/MODULEPROCEDURE/y)) units.push(this.unit());
    }
    return units;
  }

  /** Statements up to the end of a block, or up to and with the one that has the label. */
  private block(lastLabel?: number): Statement[] {
    const body: Statement[] = [];
    while (this.next < this.statements.length && !this.sees(BLOCK_END)) {
      body.push(...this.statement(this.statements[this.next++]));
      if (this.endedAt(lastLabel)) break;
    }
    return body;
  }

  private endedAt(label?: number): boolean {
    return label !== undefined && this.statements[this.next - 1].label === label;
  }

  private statement(source: SourceStatement): Statement[] {
    const scanner = new Scanner(source);
    const { place, label } = source;
    const declaration = isAssignment(scanner) ? undefined : this.declaration(scanner, label);
    if (declaration) this.declarations.push({ ...declaration, place });
    const [first, ...others] = declaration ? [] : this.executable(scanner);
    scanner.end();
    return first ? [{ ...first, place, label }, ...others] : [];
  }

  private declaration(scanner: Scanner, label?: number): BareDeclaration | undefined {
    if (scanner.sees(/\w+:(?!:)/y)) return undefined;
    if (label !== undefined && scanner.accept('FORMAT')) return { kind: 'format', label, text: scanner.rest() };
    if (scanner.match(TYPE_START)) return this.derivedType(scanner);
    if (!scanner.match(/(ABSTRACT)?INTERFACE.*/y)) return parseDeclaration(scanner);
    const bodies = this.unitsBefore(/END/y);
    this.close(/ENDINTERFACE/y, 'END INTERFACE', scanner.place);
    return { kind: 'interface', bodies };
  }

  private derivedType(opening: Scanner): BareDeclaration {
    const components: Entity[] = [];
    while (this.next < this.statements.length && !this.sees(/END/y)) {
      const scanner = new Scanner(this.statements[this.next++]);
      if (scanner.match(/(SEQUENCE|PRIVATE)$/y)) continue;
      const declaration = parseDeclaration(scanner);
      if (declaration?.kind !== 'entities') return scanner.fail('expected a component of the type.');
      scanner.end();
      components.push(...declaration.entities);
    }
    this.close(/ENDTYPE/y, 'END TYPE', opening.place);
    return { kind: 'type', name: opening.name(), components };
  }

  private executable(scanner: Scanner): [BareStatement, ...Statement[]] {
    if (isAssignment(scanner)) return [parseAction(scanner)];
    const name = scanner.match(/[A-Z]\w*:/y)?.slice(0, -1);
    const { skeleton, place } = scanner;
    if (scanner.accept('DO')) return [this.loop(scanner, name)];
    if (skeleton === 'IF()THEN') return [this.conditional(scanner, 'if'), this.close(/ENDIF/y, 'END IF', place)];
    if (skeleton === 'WHERE()')
      return [this.conditional(scanner, 'where'), this.close(/ENDWHERE/y, 'END WHERE', place)];
    if (scanner.accept('SELECTCASE')) return [this.selection(scanner), this.close(/ENDSELECT/y, 'END SELECT', place)];
    return [parseAction(scanner)];
  }

  private loop(scanner: Scanner, name?: string): BareStatement {
    const label = scanner.digits();
    scanner.accept(',');
    const condition = scanner.match(/WHILE(?=\()/y) ? parseCondition(scanner) : undefined;
    const counter = condition || scanner.done ? undefined : parseCounter(scanner);
    const body = this.block(label);
    if (!this.endedAt(label)) body.push(this.close(/ENDDO/y, label ? `label ${label}` : 'END DO', scanner.place));
    return { kind: 'do', name, counter, condition, body };
  }

  private conditional(opening: Scanner, kind: 'if' | 'where'): BareStatement {
    const branches: Branch<Expression>[] = [];
    opening.match(/IF|WHERE/y);
    let scanner: Scanner | undefined = opening;
    while (scanner) {
      const test: Expression | undefined = scanner.sees('(') ? parseCondition(scanner) : undefined;
      if (test && kind === 'if') scanner.expect('THEN');
      scanner.optionalName();
      scanner.end();
      branches.push({ place: scanner.place, test, body: this.block() });
      scanner = test && this.accept(kind === 'if' ? /ELSE(IF(?=\())?/y : /ELSEWHERE/y);
    }
    return { kind, branches };
  }

  private selection(opening: Scanner): BareStatement {
    const value = parseCondition(opening);
    const branches: Branch<Expression[]>[] = [];
    for (let scanner; (scanner = this.accept(/CASE/y));) {
      const test = scanner.accept('DEFAULT') ? undefined : parseArguments(scanner).map((choice) => choice.value);
      scanner.optionalName();
      scanner.end();
      branches.push({ place: scanner.place, test, body: this.block() });
    }
    return { kind: 'select', value, branches };
  }
}

/** Throws an InputError at the first statement that is not Fortran. */
export function parseFile(source: SourceFile, warn: Warn): Unit[] {
  const parser = new Parser(readStatements(source, warn));
  try {
    return parser.units();
  } catch (error) {
    throw error instanceof RangeError ? new InputError(parser.place, 'the statement is nested too deeply.') : error;
  }
}
