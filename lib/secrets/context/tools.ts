/** A program that takes a password under a flag whose name does not say so. */
export interface Tool {
  readonly names: string
  /** A word that the command line must hold too: `docker run -p` maps a port. */
  readonly subcommand?: string
  /** Flags that a password follows, as the next argument or attached. */
  readonly flags?: string
  /** Flags to which it must be attached: `mysql -p shop` asks for it, and names a database. */
  readonly attached?: string
  /** Flags that `name:password` follows. */
  readonly logins?: string
  /** What opens an argument whose rest is a password. */
  readonly prefix?: string
}

export const TOOLS: readonly Tool[] = [
  { names: 'docker podman nerdctl buildah skopeo helm oras crane az oc cf', subcommand: 'login', flags: '-p' },
  {
    names: 'mysql mysqldump mysqladmin mysqlimport mysqlshow mysqlcheck mysqlpump mysqlsh ' +
      'mariadb mariadb-dump mariadb-admin 7z 7za rar unrar',
    attached: '-p'
  },
  { names: 'mongo mongosh mongodump mongorestore mongoexport mongoimport cqlsh cypher-shell twine', flags: '-p' },
  { names: 'redis-cli valkey-cli redis-benchmark', flags: '-a' },
  { names: 'sshpass', flags: '-p' },
  { names: 'openssl', flags: '-k -K -hmac', prefix: 'pass:' },
  { names: 'curl', logins: '-u -U --user --proxy-user' },
  { names: 'sqlcmd bcp zip unzip mosquitto_pub mosquitto_sub ipmitool', flags: '-P' },
  { names: 'ldapsearch ldapadd ldapmodify ldapdelete ldapwhoami', flags: '-w' },
  { names: 'ssh-keygen', flags: '-N -P' },
  { names: 'snmpget snmpwalk snmpset', flags: '-c -A -X' }
]

/** Programs and flags that read a password from standard input, so that `echo` before them prints one. */
export const READS_PASSWORD = new RegExp([
  /--(?:password|passwd|passphrase|token|secret|key)-(?:stdin|fd)\b|--with-token\b|-pass(?:in|out)? stdin\b/,
  /\bsudo (?:-\w+ ){0,3}-\w*S\b/,
  /\b(?:passwd|chpasswd|kinit|cryptsetup|login|secret (?:create|set|put))\b/
].map(({ source }) => source).join('|'))
