export * from '../../../dist/lib/filter/index.js'
