// Installs the package outside the checkout, as a user would, and uses every entry that package.json offers.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const OLDEST_PINO = '9.0.0'

const root = fileURLToPath(new URL('..', import.meta.url))
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))
const { name, version, exports, bin = {} } = readJson(root, 'package.json')
const { packages: locked } = readJson(root, 'package-lock.json')
const entries = Object.keys(exports).map((entry) => name + entry.slice(1))
const modules = entries.filter((entry) => !entry.endsWith('.json'))
const commands = typeof bin === 'string' ? [name] : Object.keys(bin)
const scratch = mkdtempSync(join(tmpdir(), `${name}-`))

function run (cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim()
  } catch (error) {
    // tsc reports on standard output.
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}`, { cause: error })
  }
}

/** The version that the tests use, so that a new release elsewhere cannot fail this check. */
const pinned = (dependency) => `${dependency}@${locked[`node_modules/${dependency}`].version}`

function install (title, ...specs) {
  console.log(title)
  const project = mkdtempSync(join(scratch, 'project-'))
  cpSync(join(root, '.ci', 'consumer'), project, { recursive: true })
  writeFileSync(join(project, 'package.json'), '{ "private": true }\n')
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', ...specs)
  return project
}

function checkEntries (project, entries) {
  run(project, process.execPath, 'load.mjs', ...entries)
  console.log(`  import and require: ${entries.join(', ')}`)
}

function checkUse (project) {
  checkEntries(project, entries)
  assert.deepEqual(run(project, process.execPath, 'log.cjs').split('\n'), [
    '{"level":30,"job":{"token":"[Redacted]"},"user":{"email":"[Redacted]","password":"[Redacted]"},' +
    '"msg":"login {\\"pin\\":\\"[Redacted]\\"}"}',
    '{"log.level":"error","message":"no redis://app:[Redacted]@cache","ecs.version":"8.10.0","level":50,"order_id":42}'
  ])
  console.log(`  logs with pino ${readJson(project, 'node_modules', 'pino', 'package.json').version}`)
  for (const command of commands) {
    assert.ok(run(project, join(project, 'node_modules', '.bin', command), '--version').includes(version))
    console.log(`  runs: ${command}`)
  }
}

/** Compiles one consumer as an ES module and as CommonJS. Under `strict`, an entry without types is an error. */
function checkTypes (project) {
  const files = ['mts', 'cts'].flatMap((extension) => {
    copyFileSync(join(project, 'types.ts'), join(project, `types.${extension}`))
    writeFileSync(
      join(project, `entries.${extension}`),
      modules.map((entry, index) => `export * as entry${index} from '${entry}'\n`).join('')
    )
    return [`types.${extension}`, `entries.${extension}`]
  })
  run(project, join(project, 'node_modules', '.bin', 'tsc'), '--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2023', ...files)
  console.log('  types: ES module and CommonJS')
}

try {
  const packed = join(scratch, 'packed')
  mkdirSync(packed)
  const tarball = join(packed, run(root, 'npm', 'pack', '--silent', '--pack-destination', packed).split('\n').at(-1))
  const peers = ['pino', 'fastify', 'pino-http', 'typescript', '@types/node'].map(pinned)

  for (const [title, spec] of [
    ['From npm pack', tarball],
    ['From git, at the last commit', `git+${pathToFileURL(root)}#${run(root, 'git', 'rev-parse', 'HEAD')}`]
  ]) {
    const project = install(title, spec, ...peers)
    checkUse(project)
    checkTypes(project)
  }
  checkUse(install('With the oldest pino', tarball, `pino@${OLDEST_PINO}`))
  checkEntries(install('With no pino', tarball), [`${name}/filter`])
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
