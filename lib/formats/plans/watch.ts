import { type Blueprint, type Path, pathsOf, separatorOf, startsWith } from '../blueprint.js'

const SUFFIX = /_\d+$/
const MOST_SUFFIXES = 3

/** Tells most keys apart by what is at hand once their end is found. */
function slotOf (length: number, first: number, last: number): number {
  return (length * 29 + first * 7 + last) & 255
}

/** The keys of one object that matter to a format. Of the others, a plan needs to know only that they are there. */
export class Watch {
  /** Matters, but none of its keys does. */
  static readonly whole = new Watch(false)
  /** Each key matters, at any depth. */
  static readonly everything = new Watch(true)

  private readonly inner = new Map<string, Watch>()
  /** Whether any of its keys has the slot. */
  private slots: Uint8Array | undefined = undefined

  constructor (private isTotal: boolean, private readonly watchesDots = false) {}

  get looksInside (): boolean {
    return this.isTotal || this.inner.size > 0
  }

  add (path: Path, isTotal = false): void {
    const last = path.reduce((watch: Watch, key) => watch.inner.get(key) ?? watch.inner.set(key, new Watch(false)).get(key) as Watch, this)
    last.isTotal ||= isTotal
  }

  /** A copy that watches all of these fields too. */
  with (keys: readonly string[]): Watch {
    const copy = new Watch(this.isTotal, this.watchesDots)
    for (const [key, watch] of this.inner) copy.inner.set(key, watch)
    for (const key of keys) copy.inner.set(key, Watch.everything)
    return copy
  }

  /** False if a key with no dot or escape surely does not matter. That spares making a string of it. */
  mayHave (length: number, first: number, last: number): boolean {
    if (this.slots === undefined) {
      this.slots = new Uint8Array(256)
      for (const key of this.inner.keys()) this.slots[slotOf(key.length, key.charCodeAt(0), key.charCodeAt(key.length - 1))] = 1
    }
    return this.isTotal || this.slots[slotOf(length, first, last)] === 1 || (last >= 48 && last <= 57)
  }

  /** For a field that may have been renamed. The format may then rename all of it back. */
  field (name: string, key: string): Watch | undefined {
    return name === key ? this.key(key) : (this.key(key) ?? this.inner.get(name)) && Watch.everything
  }

  key (key: string): Watch | undefined {
    if (this.isTotal) return Watch.everything
    const last = key.charCodeAt(key.length - 1)
    return this.inner.get(key) ?? ((last >= 48 && last <= 57 && this.isNumbered(key)) || (this.watchesDots && key.includes('.')) ? Watch.whole : undefined)
  }

  /** A displaced field may want `key_2`, and an object puts keys that are numbers first. */
  private isNumbered (key: string): boolean {
    let stem = key
    for (let count = 0; count < MOST_SUFFIXES && SUFFIX.test(stem); count++) if (this.inner.has(stem = stem.replace(SUFFIX, ''))) return true
    return /^\d+$/.test(key)
  }
}

export function watchOf (blueprint: Blueprint): Watch {
  const { head, moves, defaults = [], reserved = [], typed = {}, rest = {} } = blueprint
  const separator = separatorOf(blueprint)
  const stepsOf = (path: Path): Path => path.join(separator).split(separator)
  const touchesAll = rest.flatten !== undefined || rest.prefix !== undefined || rest.convert !== undefined
  // A spread makes up dotted keys.
  const root = new Watch(touchesAll, moves.some(({ spreads }) => spreads))
  const under = stepsOf(rest.under ?? ['\u0001'])
  const ids = [...reserved, ...Object.keys(typed)].map((id) => [id])
  for (const path of [...pathsOf(head), ...pathsOf(defaults), ...moves.map(({ to }) => to), ...ids].map(stepsOf)) {
    root.add(path)
    if (startsWith(path, under)) root.add(path.slice(under.length))
  }
  for (const { from, spreads } of moves) root.add(from, spreads)
  root.add(['message'])
  return root
}
