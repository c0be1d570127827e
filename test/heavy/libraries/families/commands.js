import { exec, execFile, execFileSync, execSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { execa } from 'execa'

const STUBS = ['docker', 'mysql', 'mysqldump', 'redis-cli', 'sshpass', 'ssh', 'openssl', 'curl', 'psql', 'git', 'sudo', 'mkdir', 'keytool', 'kubectl']

const quote = (text) => `'${text.replaceAll('\'', '\'\\\'\'')}'`

/** Each row has a name, the texts that must stay, and a command line. */
const LINES = [
  ['docker login', ['registry.example.com', '-u deploy'], (secret) => `docker login -u deploy -p ${secret.word()} registry.example.com`],
  ['a password piped to docker', ['--password-stdin registry.example.com'], (secret) =>
    `echo ${quote(secret.password('signs', 'spaces'))} | docker login -u deploy --password-stdin registry.example.com`],
  ['a password piped to sudo', ['systemctl restart shop'], (secret) => `echo ${secret.word()} | sudo -S systemctl restart shop`],
  ['a variable for a container', ['-p 5432:5432 postgres:16'], (secret) => `docker run -e POSTGRES_PASSWORD=${secret.word()} -p 5432:5432 postgres:16`],
  ['mysql', ['-h db.example.com'], (secret) => `mysql -u shop -p${secret.word()} -h db.example.com`],
  ['mysqldump', ['--single-transaction'], (secret) => `mysqldump -u shop -p${quote(secret.password('quotes'))} --single-transaction shop`],
  ['redis-cli', ['FLUSHDB'], (secret) => `redis-cli -h cache.example.com -a ${secret.word()} FLUSHDB`],
  ['sshpass', ['ssh -p 2222 deploy@example.com'], (secret) => `sshpass -p ${quote(secret.password())} ssh -p 2222 deploy@example.com`],
  ['openssl pkcs12', ['-in shop.p12'], (secret) => `openssl pkcs12 -passin pass:${secret.word()} -in shop.p12`],
  ['openssl enc', ['-in dump.sql'], (secret) => `openssl enc -aes-256-cbc -k ${secret.word()} -in dump.sql`],
  ['curl with a user', ['https://example.com/status'], (secret) => `curl -u deploy:${secret.word()} https://example.com/status`],
  ['curl with a header', ['https://example.com/status'], (secret) => `curl -H "X-Api-Key: ${secret.token()}" https://example.com/status`],
  ['psql', ['-h db.example.com'], (secret) => `PGPASSWORD=${quote(secret.password())} psql -h db.example.com`],
  ['git', ['example.com/shop.git'], (secret) => `git clone https://deploy:${secret.token()}@example.com/shop.git`],
  ['keytool', ['-keystore shop.jks'], (secret) => `keytool -list -storepass ${secret.word()} -keystore shop.jks`],
  ['kubectl', ['create secret generic database'], (secret) => `kubectl create secret generic database --from-literal=password=${secret.word()}`],
  ['the -p of other tools', ['releases/2041'], () => 'mkdir -p releases/2041 && ssh -p 2222 deploy@example.com'],
  ['a published port', ['8080:80'], () => 'docker run -p 8080:80 nginx'],
  ['a statement piped to mysql', ['SELECT 1'], () => 'echo "SELECT 1" | mysql -P 3306 -u shop']
]

export default async function (cases) {
  // The path holds nothing but stubs that fail, so no real tool can run.
  const folder = mkdtempSync(join(tmpdir(), 'stubs-'))
  for (const name of STUBS) writeFileSync(join(folder, name), '#!/bin/sh\necho refused >&2\nexit 1\n', { mode: 0o755 })
  const options = { env: { PATH: folder }, cwd: folder, stdio: 'pipe' }
  const spawnMissing = (program, list) => once(spawn(program, list, { env: { PATH: join(folder, 'missing') } }), 'exit')

  for (const [name, keeps, line] of LINES) await cases.error(`exec: ${name}`, keeps, (secret) => promisify(exec)(line(secret), options))
  await cases.error('execSync: a long flag', ['--host=db.example.com'], (secret) =>
    execSync(`mysql --password=${quote(secret.password())} --host=db.example.com`, options))
  await cases.error('execFile: docker login', ['registry.example.com'], (secret) =>
    promisify(execFile)('docker', ['login', '--password', secret.password('signs'), 'registry.example.com'], options))
  await cases.error('execFileSync: redis-cli AUTH', ['redis-cli'], (secret) => execFileSync('redis-cli', ['AUTH', secret.word()], options))
  await cases.error('spawn: docker login', ['ENOENT', 'registry.example.com'], (secret) =>
    spawnMissing('docker', ['login', '-u', 'deploy', '-p', secret.password(), 'registry.example.com']))
  await cases.error('spawn: mysqldump', ['ENOENT', '--single-transaction'], (secret) =>
    spawnMissing('mysqldump', [`-p${secret.password()}`, '--single-transaction']))
  await cases.error('spawn: curl', ['https://example.com/status'], (secret) =>
    spawnMissing('curl', ['--user', `deploy:${secret.password()}`, 'https://example.com/status']))
  await cases.error('spawn: ssh with a port', ['2222'], () => spawnMissing('ssh', ['-p', '2222', 'deploy@example.com']))
  await cases.object('spawnSync: the result', ['ENOENT', 'deploy@example.com'], (secret) =>
    ({ result: spawnSync(join(folder, 'missing/sshpass'), ['-p', secret.password(), 'ssh', 'deploy@example.com'], options) }))
  await cases.error('execa: redis-cli', ['exit code 1', 'PING'], (secret) =>
    execa('redis-cli', ['-a', secret.password('signs'), 'PING'], { ...options, extendEnv: false }))
  rmSync(folder, { recursive: true })
}
