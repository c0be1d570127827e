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
  return nodeProcess()?.getBuiltinModule?.(name) as Builtins[Name] | undefined
}
