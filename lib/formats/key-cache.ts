const MOST_KEYS = 2000
const LONGEST_KEY = 64

/**
 * Remembers what was worked out for a key. A service's keys recur, and one look-up costs less than quoting a key.
 * The keys are filtered by the time that a format sees them, so none holds a secret.
 */
export class KeyCache<Entry> {
  private readonly entries = new Map<string, Entry>()

  constructor (private readonly make: (key: string) => Entry) {}

  get (key: string): Entry {
    return this.entries.get(key) ?? this.add(key)
  }

  private add (key: string): Entry {
    const entry = this.make(key)
    if (this.entries.size === MOST_KEYS) this.entries.clear()
    if (key.length <= LONGEST_KEY) this.entries.set(key, entry)
    return entry
  }
}
