import { nodeProcess } from '../values/builtin.js'

/** Whether pino is its build for Node. Where a bundler takes the other, package.json gives it runs-hooks.browser.ts too. */
export function pinoRunsHooks (): boolean {
  return nodeProcess() !== undefined
}
