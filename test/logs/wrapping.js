// Wraps lines as the tools do that people get their logs from.
export const TIME = '2026-01-02T03:04:05.123456789Z'

export const docker = (log, stream = 'stdout') => JSON.stringify({ log, stream, time: TIME })
export const cri = (text, tag = 'F', stream = 'stdout') => `${TIME} ${stream} ${tag} ${text}`
export const journal = (MESSAGE, more) => JSON.stringify({ __CURSOR: 's=1;i=2', _PID: '7', MESSAGE, ...more })
export const bytes = (text) => [...Buffer.from(text)]
export const quoted = (text) => `"${text.replaceAll('"', '""')}"`

/** Each takes a line, and the name of the program or output that it comes from. */
export const WRAPPERS = {
  Docker: (line, source = 'stdout') => docker(line + '\n', source),
  CRI: (line, source) => cri(line, 'F', source),
  Compose: (line, source = 'web') => `${source}-1  | ${line}`,
  'Compose with colours and times': (line, source = 'web') => `\x1b[36m${source}-1  | \x1b[0m${TIME} ${line}`,
  kubectl: (line, source = 'api') => `[pod/${source}-7d9/app] ${TIME} ${line}`,
  syslog: (line, source = 'app') => `Jan  2 03:04:05 web-1 ${source}[812]: ${line}`,
  'syslog with ISO times': (line, source = 'app') => `2026-01-02T03:04:05.123456+01:00 web-1 ${source}[812]: ${line}`,
  'RFC 5424': (line, source = 'app') => `<14>1 ${TIME} web-1 ${source} 812 - [meta sequenceId="1"] ${line}`,
  pm2: (line, source = 'api') => `0|${source}  | 2026-01-02 03:04 +01:00: ${line}`,
  'pm2 as JSON': (line, source = 'api') => JSON.stringify({ message: line + '\n', timestamp: TIME, type: 'out', app_name: source }),
  journald: (line, source = 'a') => journal(line, { _STREAM_ID: source }),
  'journald with bytes': (line, source = 'a') => line === '' ? journal('') : journal(bytes(line), { _STREAM_ID: source }),
  CloudWatch: (line, source = 'a') => JSON.stringify({ logStreamName: source, timestamp: 1767323045123, message: line }),
  'Google Cloud': (line, source = 'a') => JSON.stringify({ textPayload: line, severity: 'INFO', source }),
  'Docker in Compose': (line, source) => `files-1  | ${docker(line + '\n', source)}`,
  'CRI in CloudWatch': (line, source) => JSON.stringify({ timestamp: 1, message: cri(line, 'F', source) }),
  'Docker in journald in Docker': (line, source) => docker(journal(docker(line + '\n', source)) + '\n')
}
