import assert from 'node:assert/strict'
import { copyFileSync } from 'node:fs'
import test from 'node:test'
import { node, NODES, pathOf, R } from './support/programs.mjs'

test('Jest loads it with no configuration', async () => {
  const { stdout } = await node(
    [pathOf('node_modules/jest/bin/jest.js'), '--json', '--runInBand', '--no-cache', '--no-watchman'],
    { cwd: 'jest' }
  )
  assert.equal(JSON.parse(stdout).numPassedTests, 2)
})

for (const [name, runtime] of Object.entries(NODES)) {
  test(`import and require give one copy: ${name}`, async () => {
    assert.equal((await node(['one-copy.mjs'], { runtime })).stdout, `${R}\n{"level":"info","differing":[],"pin":"${R}"}\n`)
  })
}

for (const [extension, module, resolution] of [
  ['cts', 'node16', 'node16'], ['mts', 'node16', 'node16'], ['ts', 'commonjs', 'node10'], ['ts', 'esnext', 'bundler']
]) {
  test(`TypeScript compiles a consumer, with Nest and Fastify: .${extension} under ${resolution}`, async () => {
    const file = `types/copy.${extension}`
    copyFileSync(pathOf('types/consumer.ts'), pathOf(file))
    const flags = [
      '--strict', '--noEmit', '--isolatedModules', '--esModuleInterop', '--types', 'node', '--target', 'es2022', '--module',
      module, '--moduleResolution', resolution
    ]
    assert.equal((await node(['node_modules/typescript/bin/tsc', ...flags, file])).stdout, '')
  })
}
