import entry from './transport.cjs'

export default entry.default
