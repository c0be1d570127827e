interface Builtins {
  'node:buffer': typeof import('node:buffer')
  'node:diagnostics_channel': typeof import('node:diagnostics_channel')
  'node:util': typeof import('node:util')
}

/** One of Node's modules, or `undefined` in a browser or edge runtime, whose bundlers refuse an import of it. */
export function builtin<Name extends keyof Builtins> (name: Name): Builtins[Name] | undefined {
  // An edge runtime may have a `process` whose functions all throw.
  return globalThis.process?.versions?.node === undefined ? undefined : globalThis.process.getBuiltinModule?.(name) as Builtins[Name]
}
