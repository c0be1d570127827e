import { isValueName } from '../../secrets/context/siblings.js'
import { saysId } from '../../secrets/text/strict.js'
import type { Snapshot } from './snapshot.js'

const nameIn = ({ fields }: Snapshot): unknown => fields.key ?? fields.name ?? fields.Key ?? fields.Name

/** The name that a pair gives its value: `['X-Request-Id', value]`, `{ key, value }` or `{ key, value: { stringValue } }`. */
function labelOf (holder: Snapshot, index: number): unknown {
  const { names, values, parent } = holder
  if (names === undefined) return index % 2 === 1 ? values[index - 1] : undefined
  if (!isValueName(names[index])) return undefined
  return nameIn(holder) ?? (parent !== undefined && holder.change?.name === 'value' ? nameIn(parent) : undefined)
}

/** For `secrets.strict`: the label beside a field, if it says that the field's value is an id. */
export function labelOfId (holder: Snapshot, index: number): string | undefined {
  const label = labelOf(holder, index)
  // A token in a list may spell such a word by chance, so a label has at most two digits.
  return typeof label === 'string' && /^[A-Za-z_.-]{1,32}\d{0,2}[A-Za-z_.-]{0,32}$/.test(label) && saysId(label) ? label : undefined
}
