export * from '../../../dist/node/index.mjs'
