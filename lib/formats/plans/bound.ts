import type { Bindings } from '../../line/bindings.js'
import { isRecord } from '../../values/json.js'
import { membersOf } from '../../values/members.js'
import type { Blueprint } from '../blueprint.js'
import type { Form, Shape } from './shape.js'
import { Sketch } from './sketch.js'
import { Watch } from './watch.js'

/** A logger's bindings, read once for all its lines. */
export interface Bound {
  readonly root: Shape
  /** `undefined` if its lines are left to the copier. */
  readonly sketch: Sketch | undefined
  /** For the records of its lines. */
  readonly watch: Watch
  /** The JSON of converted values, or the empty string for one that was refused. */
  readonly memos: (string | undefined)[]
  /** Forms with the bindings filled in, which pays only for a logger that writes many lines. */
  forms: Map<Form, Form> | undefined
  lines: number
}

/** The caller's names of all keys, in the order in which they are written. */
function gatherNames (value: unknown, names: string[]): void {
  if (Array.isArray(value)) for (const item of value) gatherNames(item, names)
  if (!isRecord(value)) return
  const nameOf = new Map(membersOf(value).map(({ key, name }) => [key, name]))
  for (const key of Object.keys(value)) {
    names.push(nameOf.get(key) as string)
    gatherNames(value[key], names)
  }
}

function namesIn (bindings: Bindings): string[] {
  if (bindings.renamed !== undefined) return namesIn(bindings.renamed.parent).concat(bindings.renamed.names)
  const names: string[] = []
  for (const { name, value } of bindings.members) {
    names.push(name)
    gatherNames(value, names)
  }
  return names
}

export function readBindings (bindings: Bindings, root: Shape, watch: Watch, { readsDots = false, spellKey }: Blueprint, renames: boolean): Bound {
  try {
    const names = renames ? namesIn(bindings) : undefined
    let sketch = new Sketch(bindings.text, root, names, readsDots)
    sketch.read(1, watch)
    if (!sketch.hasOddKey) return { root, sketch, watch, memos: [], forms: undefined, lines: 0 }
    // An odd key may meet any other, and any field of a record that has its first step or its new spelling.
    sketch = new Sketch(bindings.text, root.twin, names, true)
    sketch.read(1, Watch.everything)
    const keys = bindings.keys.list.flatMap((key) => [key, key.split('.', 1)[0], spellKey?.(key, 0) ?? key])
    return { root, sketch: sketch.hidesOddKey ? undefined : sketch, watch: watch.with(keys), memos: [], forms: undefined, lines: 0 }
  } catch {
    return { root, sketch: undefined, watch, memos: [], forms: undefined, lines: 0 }
  }
}
