import { isUsualKey } from '../dots.js'

/** Elasticsearch or OpenSearch keeps these top-level keys for itself. */
export const METADATA = [
  '_id', '_index', '_source', '_routing', '_version', '_seq_no', '_primary_term', '_field_names', '_ignored', '_ignored_source',
  '_data_stream_timestamp', '_doc_count', '_nested_path', '_tier', '_feature', '_index_mode', '_inference_fields', '_tsid',
  '_ts_routing_hash'
]

/** An index's default limit, in steps of a path. */
const DEEPEST = 20
/** Its JSON parser takes 50,000 bytes. */
const LONGEST_KEY = 10_000

// eslint-disable-next-line no-control-regex -- an index takes control characters for white space
const EMPTY_STEP = /(?:^|\.)[\s\0-\x1f]*(?:\.|$)/

/** An index reads dots as steps. Where a step would be empty or too deep, they become `_`, as does an empty key. */
export function spellKey (key: string, depth: number): string {
  if (isUsualKey(key)) return key
  const short = key.slice(0, LONGEST_KEY)
  if (!EMPTY_STEP.test(short) && short.split('.', DEEPEST + 1).length <= Math.max(DEEPEST - depth, 1)) return short
  const joined = short.replaceAll('.', '_')
  return EMPTY_STEP.test(joined) ? '_' : joined
}

/** Whether an index refuses a field at this path of keys, joined by dots. */
export function isRefused (id: string): boolean {
  return spellKey(id, 0) !== id || METADATA.includes(id.split('.')[0])
}
