// The internals that tests combine with the package's own rules and formats, which needs one copy of both.
// The build makes dist/node/internals.cjs of this list. Import that, and never this file.
export { fromJson, fromOptions } from '../../dist/lib/config/configuration.js'
export { Problem } from '../../dist/lib/logs/input/problem.js'
export { LogFilter } from '../../dist/lib/logs/log.js'
export { Records } from '../../dist/lib/logs/records.js'
export { WrapperRules } from '../../dist/lib/logs/wrappers/rules.js'
