export * from '../declarations/lib/transport/index.js'
import entry = require('../declarations/lib/transport/index.js')
export default entry.default
