import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['build/', 'package/', 'wasm/package/runtime.js'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, createRuntime: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      'max-len': ['error', { code: 100 }],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['tests/**', 'wasm/prepare.js', 'wasm/page/assemble.js'],
    languageOptions: { globals: { ...globals.node, sheetwave: 'readonly' } },
  },
];
