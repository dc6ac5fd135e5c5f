// The names that a JavaScript or TypeScript module offers as hooks, found without running it.
import { transform } from 'sucrase';
import { InputError } from '../../errors.js';
import { readText } from '../../steering/text.js';

const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g;
/** A method, a property or a shorthand, once all that is nested in it has been left out. */
const MEMBER = /^\s*(?:async\s+)?(\w+)\s*(?:\(\)\s*\{\}\s*|:[^]*)?$/;

/** Undefined where only running the module would tell. Throws for a mistake of syntax. */
export function exportedNames(file: string): string[] | undefined {
  const code = withPlainExports(file).replace(COMMENTS_AND_STRINGS, (_, quote) => (quote ? '""' : ' '));
  if (/\b_createStarExport\(|\b_createNamedExportFrom\(|\bmodule\.exports\b/.test(code)) return undefined;
  const names = [...new Set(Array.from(code.matchAll(/\bexports\.\s*(\w+)\s*=/g), ([, name]) => name))];
  return names.includes('default') ? membersOfDefault(code) : names;
}

/** JavaScript in which every export is an assignment to `exports`. */
function withPlainExports(file: string): string {
  const text = readText(file);
  try {
    return transform(text, { transforms: /ts$/i.test(file) ? ['typescript', 'imports'] : ['imports'] }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new InputError({ file, line: loc?.line }, `the module cannot be loaded: ${message}`);
  }
}

/** Of an object that is written out: in the export itself, or in a constant that is used for nothing else. */
function membersOfDefault(code: string): string[] | undefined {
  const alias = /\bexports\.\s*default\s*=\s*(\w+)\s*(?:;|$)/m.exec(code)?.[1];
  if (alias && code.split(new RegExp(`\\b${alias}\\b`)).length !== 3) return undefined;
  const opening = new RegExp(`\\b${alias ? `const\\s+${alias}` : 'exports\\.\\s*default'}\\s*=\\s*\\{`).exec(code);
  const members = opening && outline(code.slice(opening.index + opening[0].length))?.split(',');
  const names = members?.filter((member) => member.trim()).map((member) => MEMBER.exec(member)?.[1]);
  return names?.every((name) => name !== undefined) ? names : undefined;
}

/** The text up to the bracket that closes the one before it, with inner brackets emptied. */
function outline(code: string): string | undefined {
  let [kept, depth] = ['', 0];
  for (const character of code) {
    if (')]}'.includes(character) && --depth < 0) return kept;
    if (depth === 0) kept += character;
    if ('([{'.includes(character)) depth++;
  }
  return undefined;
}
