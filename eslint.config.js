import js from '@eslint/js'
import stylistic from '@stylistic/eslint-plugin'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import imports from 'eslint-plugin-import-x'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** The folders of lib/ from the top down. A folder may import those in the rows below its own, and no other. */
const LAYERS = [
  ['cli', 'transport', 'register'],
  ['config'],
  ['pino', 'logs'],
  ['formats'],
  ['line'],
  ['filter'],
  ['rules'],
  ['secrets', 'shapes'],
  ['values']
]

const zones = LAYERS.flatMap((row, index) => row.map((folder) => ({
  target: `lib/${folder}`,
  from: 'lib',
  except: [folder, ...LAYERS.slice(index + 1).flat()],
  message: `${folder}/ may import only the layers below it; see docs/architecture.md.`
})))

export default typescript.config(
  { ignores: ['dist', '.tap'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  stylistic.configs.customize({ braceStyle: '1tbs', commaDangle: 'never', arrowParens: true, quoteProps: 'as-needed', jsx: false }),
  {
    languageOptions: { globals: globals.node },
    rules: {
      '@stylistic/space-before-function-paren': ['error', 'always'],
      '@stylistic/max-statements-per-line': 'off',
      '@stylistic/list-style': 'off',
      '@stylistic/operator-linebreak': ['error', 'after', { overrides: { '?': 'before', ':': 'before', '|': 'before' } }]
    }
  },
  {
    files: ['lib/**/*.ts'],
    plugins: { 'import-x': imports },
    settings: { 'import-x/extensions': ['.ts'], 'import-x/resolver-next': [createTypeScriptImportResolver()] },
    rules: {
      '@stylistic/max-len': ['error', 140],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/order': ['error', { alphabetize: { order: 'asc' } }]
    }
  }
)
