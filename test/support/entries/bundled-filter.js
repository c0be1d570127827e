export * from '../../../dist/node/filter.mjs'
