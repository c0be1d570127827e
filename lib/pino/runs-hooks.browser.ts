/** Electron and some edge runtimes have Node's `process`, and yet their bundles hold pino's browser build. */
export function pinoRunsHooks (): boolean {
  return false
}
