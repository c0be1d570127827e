import assert from 'node:assert/strict'
import { copyFileSync } from 'node:fs'
import test from 'node:test'
import { node, pathOf, R } from './support/programs.mjs'

test('Jest loads it with no configuration', async () => {
  const { stdout } = await node([pathOf('node_modules/jest/bin/jest.js'), '--json', '--runInBand', '--no-cache', '--no-watchman'], { cwd: 'jest' })
  assert.equal(JSON.parse(stdout).numPassedTests, 2)
})

test('import and require give one copy, also where Node can neither require an ES module nor get a built-in one by name', async () => {
  for (const flags of [[], ['--no-experimental-require-module', '--import', 'data:text/javascript,delete process.getBuiltinModule']]) {
    assert.equal((await node([...flags, 'one-copy.mjs'])).stdout, `${R}\n{"level":"info","differing":[],"pin":"${R}"}\n`)
  }
})

for (const [extension, module, resolution] of [['cts', 'node16', 'node16'], ['mts', 'node16', 'node16'], ['ts', 'commonjs', 'node10'], ['ts', 'esnext', 'bundler']]) {
  test(`TypeScript compiles a consumer, with Nest and Fastify: .${extension} under ${resolution}`, async () => {
    const file = `types/copy.${extension}`
    copyFileSync(pathOf('types/consumer.ts'), pathOf(file))
    const flags = ['--strict', '--noEmit', '--isolatedModules', '--esModuleInterop', '--types', 'node', '--target', 'es2022', '--module', module, '--moduleResolution', resolution]
    assert.equal((await node(['node_modules/typescript/bin/tsc', ...flags, file])).stdout, '')
  })
}
