export * from '../declarations/lib/filter/index.js'
