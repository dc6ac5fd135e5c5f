import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Imports point one way: a folder of src/ may import only from those before it.
const LAYERS = [
  'steering',
  'formats',
  'mesh',
  'model',
  'wasm',
  'tiles',
  'parallel',
  'physics',
  'solver',
  'output',
  'user',
  'run',
  'tools',
  'cli',
];

const forbidImports = (files, folders) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\./)+(${folders.join('|')})/`, message: 'Imports point one way: see docs/architecture.md.' },
        ],
      },
    ],
  },
});

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // In AssemblyScript a method must declare every argument that a generic caller passes.
  { files: ['kernels/**'], rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  ...LAYERS.slice(0, -1).map((layer, i) => forbidImports([`src/${layer}/**`], LAYERS.slice(i + 1))),
  forbidImports(['partition/**', 'kernels/**'], ['src']),
);
