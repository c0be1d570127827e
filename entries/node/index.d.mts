export * from '../declarations/lib/index.js'
