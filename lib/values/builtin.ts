interface Builtins {
  'node:buffer': typeof import('node:buffer')
  'node:diagnostics_channel': typeof import('node:diagnostics_channel')
  'node:util': typeof import('node:util')
}

/** Node's `process`. An edge runtime may have one whose functions all throw, and a bundler may add one that is empty. */
export function nodeProcess (): NodeJS.Process | undefined {
  const { process } = globalThis
  return process?.versions?.node === undefined ? undefined : process
}

/** One of Node's modules, or `undefined` in a browser or edge runtime, whose bundlers refuse an import of it. */
export function builtin<Name extends keyof Builtins> (name: Name): Builtins[Name] | undefined {
  const process = nodeProcess()
  if (process === undefined) return undefined
  // `getBuiltinModule` came with Node 20.16. Before that, the CommonJS build has `require`, under a name that no bundler follows.
  const commonJs = typeof module === 'object' ? module : undefined
  return (process.getBuiltinModule?.(name) ?? commonJs?.require?.(name)) as Builtins[Name] | undefined
}
