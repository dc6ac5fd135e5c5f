// Hooks of Node's module loader. They strip the types from a user's TypeScript, and from the TypeScript that it imports,
// and leave every line where it was. All other modules of the process pass by.
import { readFile } from 'node:fs/promises';
import type { LoadHook, ResolveHook } from 'node:module';
import { transform } from 'sucrase';

const USER_TYPESCRIPT = /\.m?ts\?telemac2d-run=\d+$/i;

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL = '' } = context;
  const isOwn = USER_TYPESCRIPT.test(parentURL) && /^\.\.?\/.*\.m?ts$/i.test(specifier);
  return next(isOwn ? specifier + new URL(parentURL).search : specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  if (!USER_TYPESCRIPT.test(url)) return next(url, context);
  const text = await readFile(new URL(url), 'utf8');
  const { code } = transform(text.replace(/^\uFEFF/, ''), { transforms: ['typescript'], disableESTransforms: true });
  return { format: 'module', source: code, shortCircuit: true };
};
