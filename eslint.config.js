import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['build/', 'build-*/', 'web/bundle/'] },
  js.configs.recommended,
  {
    files: ['**/*.js', '**/*.jsx'],
    languageOptions: { ecmaVersion: 2023, parserOptions: { ecmaFeatures: { jsx: true } } },
    rules: {
      curly: 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { ignores: ['web/src/**'], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ['web/src/**', 'tests/browser/**'], languageOptions: { globals: globals.browser } },
  {
    // ESLint 9 does not see a component's use in JSX; tsc does, and reports the unused ones.
    files: ['**/*.jsx'],
    rules: {
      'no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, varsIgnorePattern: '^[A-Z]', argsIgnorePattern: '^[A-Z]' },
      ],
    },
  },
];
