// Builds the scope of every program unit from its declarations.
import { describePlace, InputError, type Place } from '../../../errors.js';
import type { Host } from '../host.js';
import type { Declaration, Entity, Expression, Statement, Unit } from '../syntax/tree.js';
import { type Program, Scope } from './scope.js';

function declareEntity(scope: Scope, entity: Entity, place: Place): void {
  const { name, type, bounds, initial, common, attributes } = entity;
  const access = attributes.find((attribute) => attribute === 'PUBLIC' || attribute === 'PRIVATE');
  if (access) scope.privacy.set(name, access === 'PRIVATE');
  // A PUBLIC or PRIVATE statement may name a procedure, or what the module has from another.
  if (access && !type) return;
  const local = scope.local(name, place);
  if (type && local.type) throw new InputError(place, `${name} is declared twice.`);
  local.type ??= type;
  local.bounds ??= bounds;
  local.initial ??= initial;
  for (const attribute of attributes) local.attributes.add(attribute);
  if (common === undefined) return;
  local.common = common;
  scope.commons.set(common, [...(scope.commons.get(common) ?? []), local]);
}

/** A variable that DATA sets keeps its value between calls. */
function saveTarget(scope: Scope, target: Expression, place: Place): void {
  if (target.kind === 'name') scope.local(target.name, place).attributes.add('SAVE');
  else if (target.kind === 'loop') for (const item of target.items) saveTarget(scope, item, place);
  else if (target.kind === 'apply' || target.kind === 'member') saveTarget(scope, target.base, place);
}

function declare(scope: Scope, declaration: Declaration): void {
  const { place } = declaration;
  switch (declaration.kind) {
    case 'use':
      scope.uses.push(declaration);
      break;
    case 'entities':
      for (const entity of declaration.entities) declareEntity(scope, entity, place);
      break;
    case 'everything':
      scope.defaults.add(declaration.attribute);
      break;
    case 'format':
      scope.formats.set(declaration.label, declaration.text);
      break;
    case 'implicit':
      if (declaration.rules.length === 0) scope.implicit.clear();
      for (const { type, first, last } of declaration.rules) {
        for (let code = first.charCodeAt(0); code <= last.charCodeAt(0); code++) {
          scope.implicit.set(String.fromCharCode(code), type);
        }
      }
      break;
    case 'data':
      for (const target of declaration.sets.flatMap((set) => set.targets)) saveTarget(scope, target, place);
      break;
    case 'type': {
      const { name, components } = declaration;
      const members = components.map((component) => scope.create(component, place));
      scope.names.set(name, { kind: 'type', scope, name, members });
      break;
    }
    case 'interface':
      for (const body of declaration.bodies) {
        const { type } = buildScope(body, scope.program).result ?? {};
        declareEntity(scope, { name: body.name, type, attributes: ['EXTERNAL'] }, place);
      }
  }
}

/** F(X) = X + 1 among the first statements, where F is no array, defines a function: here, an internal one. */
function statementFunction(scope: Scope, statement: Statement): Unit | undefined {
  if (statement.kind !== 'assign' || statement.target.kind !== 'apply') return undefined;
  const { base, args } = statement.target;
  const dummies = args.flatMap(({ value }) => (value.kind === 'name' ? [value.name] : []));
  if (base.kind !== 'name' || new Set(dummies).size < args.length) return undefined;
  const own = scope.names.get(base.name);
  const scalar = own ? own.kind === 'local' && !own.bounds : scope.uses.length === 0 && !scope.parent;
  if (!scalar || scope.unit.dummies.includes(base.name)) return undefined;
  const entity = (name: string): Entity => {
    const meaning = scope.names.get(name);
    return { name, type: meaning?.kind === 'local' ? meaning.type : undefined, attributes: [] };
  };
  const { place } = statement;
  return {
    ...{ kind: 'function', name: base.name, dummies, result: entity(base.name), place, contained: [] },
    declarations: [{ kind: 'entities', entities: dummies.map(entity), place }],
    body: [{ ...statement, target: base }],
  };
}

function buildScope(unit: Unit, program: Program, parent?: Scope): Scope {
  const scope = new Scope(unit, program, parent);
  if (unit.result) declareEntity(scope, unit.result, unit.place);
  for (const declaration of unit.declarations) declare(scope, declaration);
  for (const dummy of scope.dummies) dummy.attributes.add('DUMMY');
  const contained = [...unit.contained];
  for (let found; (found = statementFunction(scope, scope.body[0])); scope.body = scope.body.slice(1)) {
    contained.push(found);
  }
  for (const inner of contained) {
    scope.contained.push(buildScope(inner, program, scope));
    scope.names.set(inner.name, { kind: 'procedure', scope: scope.contained[scope.contained.length - 1] });
  }
  return scope;
}

export function analyse(units: readonly Unit[], host: Host): Program {
  const program: Program = { host, modules: new Map(), procedures: new Map() };
  for (const unit of units) {
    const table = unit.kind === 'module' || unit.kind === 'blockdata' ? program.modules : program.procedures;
    const first = table.get(unit.name)?.unit.place;
    if (first) throw new InputError(unit.place, `${unit.name} is already defined in ${describePlace(first)}.`);
    table.set(unit.name, buildScope(unit, program));
  }
  return program;
}
