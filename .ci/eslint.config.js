import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['tests/cases/**', 'tests/faults/**'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals['shared-node-browser'] },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['.ci/**', 'wasm/cli/**', 'wasm/lsp/**', 'web/*.js', 'tests/**'],
    languageOptions: { globals: globals.node },
  },
  {
    files: ['web/*/**', 'tests/**'],
    languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } },
  },
];
