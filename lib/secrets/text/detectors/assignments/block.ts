import { type Plain, put } from '../../../../values/plain.js'

/** `key: value`, `- key: value` or `- value`. */
const LINE = /^[ \t]{0,200}(?![ \t])(- )?(?:([\w.-]{1,64}): )?["']?([^"'\n]{1,256})["']?\r?$/

function scalarOf (text: string): unknown {
  return text === 'true' || text === 'false' ? text === 'true' : /^\d{1,15}$/.test(text) ? Number(text) : text
}

/** A small and flat block of YAML as a value, so that it is judged as the same field would be. `{}` stands for any other. */
export function valueOfBlock (block: string): unknown {
  const items: unknown[] = []
  let fields: Plain | undefined
  for (const line of block.split('\n')) {
    const { 1: dash, 2: key, 3: value } = LINE.exec(line) ?? []
    const isOpener = value === undefined || /^[[{|>&*]|:\r?$/.test(value)
    if (isOpener || (dash === undefined && key === undefined)) return {}
    if (key === undefined) {
      items.push(value)
      continue
    }
    if (dash !== undefined || fields === undefined) items.push(fields = {})
    // A key that comes again would hide the first from the judgement.
    if (Object.hasOwn(fields, key)) return {}
    put(fields, key, scalarOf(value))
  }
  return block.startsWith('- ') || items.length > 1 ? items : items[0]
}
