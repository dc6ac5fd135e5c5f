import type { Case } from '../model/case.js';
import { outputVariable } from '../output/variables.js';
import { computedVariables, matches, OF_ABSENT_FEATURES } from '../steering/output-variables.js';
import type { Steering } from '../steering/steering.js';
import type { ResultVariable } from './hooks.js';
import type { UserSession } from './session.js';

/** Lets user code rename the variables, and give them other letters, before the steering file's lists choose among them. */
export function withUserVariables(model: Case, { askedVariables }: Steering, session: UserSession): Case {
  const variables = computedVariables(model.settings).map((id): ResultVariable => {
    const { name, unit } = outputVariable(id, model);
    return { id, mnemonic: id, name, unit };
  });
  session.call('variables', variables);
  const warnings = [...model.warnings];
  const choose = (keyword: keyof typeof askedVariables, usual: readonly string[]): string[] => {
    const isAskedBy = (pattern: string, { id, mnemonic }: ResultVariable): boolean =>
      mnemonic === id ? usual.includes(id) && matches(pattern, id) : matches(pattern, mnemonic.trim().toUpperCase());
    const patterns = askedVariables[keyword];
    const unknown = patterns.filter(
      (pattern) => !OF_ABSENT_FEATURES.test(pattern) && !variables.some((variable) => isAskedBy(pattern, variable)),
    );
    if (unknown.length > 0) warnings.push(`${keyword}: there is no variable ${unknown.join(' or ')}.`);
    return variables
      .filter((variable) =>
        variable.mnemonic === variable.id
          ? usual.includes(variable.id)
          : patterns.some((pattern) => isAskedBy(pattern, variable)),
      )
      .map(({ id }) => id);
  };
  const printed = choose('VARIABLES TO BE PRINTED', model.printedVariables ?? []);
  return {
    ...model,
    outputVariables: choose('VARIABLES FOR GRAPHIC PRINTOUTS', model.outputVariables),
    printedVariables: printed.length > 0 ? printed : undefined,
    variableNames: Object.fromEntries(variables.map(({ id, name, unit }) => [id, { name, unit }])),
    warnings,
  };
}
