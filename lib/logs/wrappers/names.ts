/** The names that wrappers use, as keys of JSON and as columns of CSV. */

/** They hold a program's text: Docker and Fluent Bit, journald, CloudWatch Insights, Google Cloud, Splunk. */
export const SURE_CARRIERS: readonly string[] = ['log', 'MESSAGE', '@message', 'textPayload', '_raw']
/** These may, as in CloudWatch's, pm2's and Loki's exports. Loggers use them too. */
export const CARRIERS: ReadonlySet<string> = new Set([...SURE_CARRIERS, 'message', 'Message', 'line'])

/** An export keeps its events under these. */
export const CONTAINERS: ReadonlySet<string> = new Set([
  'events', 'logEvents', 'results', 'result', 'entries', 'hits', '_source', 'data', 'attributes', 'streams', 'values'
])

/** Lines that differ in one of these come from different programs, or outputs. */
export const SOURCES: readonly string[] = [
  'stream', 'source', 'container_id', 'container_name', 'logStreamName', 'logStream', '@logStream', 'app_name', 'process_id',
  'CONTAINER_ID', '_STREAM_ID', '_PID'
]

/** Loki keeps a line's labels in an object under one of these: in its API, in logcli's output, and in Grafana's download. */
export const LABEL_SETS: readonly string[] = ['stream', 'labels', 'fields']
/** Where a file or a pod is named, these labels tell the source. Otherwise all labels do. */
export const SOURCE_LABELS: readonly string[] = ['filename', 'namespace', 'pod', 'container', 'instance', 'host']
/** These tell of one line, and not of its source. */
export const LINE_LABELS: readonly string[] = ['level', 'detected_level', 'flags', 'logtag']

/** An event of an export has its time under one of these. */
export const TIMES: readonly string[] = ['timestamp', 'ts', '@timestamp']

export const JOURNAL_MARKS: readonly string[] = ['__CURSOR', '__REALTIME_TIMESTAMP']

/** Beside a carrier, and with no level, they show that an object is a wrapper. */
export const MARKS: readonly string[] = [...SOURCES, ...JOURNAL_MARKS, 'timestamp', '@timestamp', 'ingestionTime', 'eventId']

/** With one of these, an object is a logger's own record. */
export const LEVELS: readonly string[] = ['level', 'severity', 'log.level', 'status', 'severity_text', 'levelname']

/** A key and the value with which it says that the text goes on: Docker's journald and fluentd drivers, journald, CRI parsers. */
export const CUT_MARKS: readonly (readonly [string, string])[] = [
  ['CONTAINER_PARTIAL_MESSAGE', 'true'], ['partial_last', 'false'], ['_LINE_BREAK', 'line-max'], ['logtag', 'P'], ['_p', 'P']
]

/** All that a wrapper needs to stay one. */
export const OWN_NAMES: ReadonlySet<string> =
  new Set([...CARRIERS, ...CONTAINERS, ...MARKS, ...CUT_MARKS.map(([name]) => name), 'time', 'field', 'value'])
