export { default } from '../../../dist/lib/transport/index.js'
