import { preload } from './preload.cjs'

await preload(true)
