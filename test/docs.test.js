// Runs the examples of the README and of docs/, each page in a folder of its own.
//   ```js             a whole module; each `// prints: text` is the next line of its output
//   ```… file=NAME    saved for the blocks that follow
//   ```console        `$ ` starts a shell command, and the other lines are its output
import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import t from 'tap'
import { COMMAND, plainEnvironment } from './support/command.js'
import { pinoName } from './support/logging.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const pages = ['README.md', ...readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)]
const read = (page) => readFileSync(join(root, page), 'utf8')

/** A project that has installed the package. It lies outside the checkout, so that tap takes none of its files for a test. */
function project (t) {
  const folder = mkdtempSync(join(tmpdir(), 'pino-sieve-docs-'))
  t.teardown(() => rmSync(folder, { recursive: true, force: true }))
  const modules = join(folder, 'node_modules')
  mkdirSync(join(modules, '.bin'), { recursive: true })
  symlinkSync(root, join(modules, 'pino-sieve'))
  symlinkSync(join(root, 'node_modules', pinoName), join(modules, 'pino'))
  for (const name of ['zod', '@sinclair', 'fastify', 'express', 'pino-http']) {
    symlinkSync(join(root, 'node_modules', name), join(modules, name))
  }
  writeFileSync(join(modules, '.bin', 'pino-sieve'), `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`, { mode: 0o755 })
  const env = plainEnvironment({ PATH: join(modules, '.bin') + delimiter + process.env.PATH })
  return {
    save: (name, text) => writeFileSync(join(folder, name), text),
    run: (file, args) => promisify(execFile)(file, args, { cwd: folder, env })
  }
}

const linesOf = (code, pattern) => [...code.matchAll(pattern)].map((match) => match[1] + '\n').join('')

for (const page of pages) {
  const text = read(page)
  const blocks = [...text.matchAll(/^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm)]
  if (!blocks.some(([, language]) => language === 'js' || language === 'console')) continue

  t.test(`the examples of ${page}`, async (t) => {
    const { save, run } = project(t)
    for (const { 1: language, 2: file, 3: code, index } of blocks) {
      const place = `line ${text.slice(0, index).split('\n').length}`
      if (file !== undefined) {
        save(file, code)
      } else if (language === 'js') {
        save('example.mjs', code)
        t.strictSame(
          { ...await run(process.execPath, ['example.mjs']) },
          { stdout: linesOf(code, /\/\/ prints: (.*)/g), stderr: '' },
          place
        )
      } else if (language === 'console') {
        const { stdout } = await run('sh', ['-c', `exec 2>&1\n${linesOf(code, /^\$ (.*)/gm)}exit 0`])
        t.equal(stdout, code.replace(/^\$ .*\n/gm, ''), place)
      }
    }
  })
}

t.test('each link leads to a file of the package, and to a heading of it', async (t) => {
  // npm packs these two whatever `files` says.
  const packed = ['README.md', 'package.json', ...JSON.parse(read('package.json')).files]
  const isPacked = (file) => packed.some((entry) => file === entry || file.startsWith(`${entry}/`)) && existsSync(join(root, file))
  const anchorsOf = (page) => [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'))
  for (const page of pages) {
    const prose = read(page).replace(/^```[^]*?^```$|`[^`\n]*`/gm, '')
    const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
      const target = path === '' ? page : posix.join(posix.dirname(page), path)
      return !isPacked(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
    })
    t.strictSame(broken.map(([link]) => link), [], page)
  }
})

t.test('the README lists each page', async (t) => {
  t.strictSame(pages.slice(1).filter((page) => !read('README.md').includes(`](${page})`)), [])
})

t.test('the README states the Node versions of engines', async (t) => {
  t.equal(`>=${/Node ([\d.]+) or later/.exec(read('README.md'))?.[1]}`, JSON.parse(read('package.json')).engines.node)
})
