// The built-in formats. The package exports each, and the configuration and the command take each by its name.
export { datadog } from './datadog.js'
export { ecs } from './ecs.js'
export { gcp } from './gcp.js'
export { gelf } from './gelf.js'
export { lambda } from './lambda.js'
export { loki } from './loki.js'
export { otel } from './otel.js'
export { splunk } from './splunk.js'
