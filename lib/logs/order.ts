import type { Line, Result } from './line.js'

/** About what it costs to hold a line, beside its text. */
const OVERHEAD = 512
/** When this much waits behind a line that does not end, it goes ahead of that line. */
const MOST_WAITING = 8 * 1024 * 1024

/** A line of the file. */
class Slot implements Line {
  readonly depth = 0
  readonly field = undefined
  isSettled = false
  result: Result = undefined
  onSettled: (() => void) | undefined = undefined

  constructor (readonly text: string, readonly number: number) {}

  get weight (): number {
    return this.text.length + OVERHEAD
  }

  settle (result: Result): void {
    this.result = result
    this.isSettled = true
    this.onSettled?.()
  }
}

/** Passes results on in the order of their lines, though one program's line may wait while another's is done. */
export class Order {
  /** The weight of the lines that have no result yet. */
  held = 0
  private waiting = 0
  private slots: Slot[] = []

  constructor (private readonly pass: (result: string) => void) {}

  get hasWaiting (): boolean {
    return this.waiting > 0
  }

  /** `filter` settles the line, now or later. */
  add (text: string, number: number, filter: (line: Line) => void): void {
    const slot = new Slot(text, number)
    filter(slot)
    if (this.slots.length > 0) this.drain()
    if (!slot.isSettled) return this.hold(slot)
    if (slot.result === undefined) return
    if (this.slots.length === 0) return this.pass(slot.result)
    this.slots.push(slot)
    this.waiting += slot.weight
    if (this.waiting > MOST_WAITING) this.overtake()
  }

  /** Passes on all that is done, ahead of what is not. */
  overtake (): void {
    const { slots } = this
    this.slots = slots.filter(({ isSettled }) => !isSettled)
    for (const slot of slots) if (slot.isSettled) this.release(slot)
  }

  private hold (slot: Slot): void {
    this.slots.push(slot)
    this.held += slot.weight
    slot.onSettled = () => {
      this.held -= slot.weight
      this.waiting += slot.weight
    }
  }

  private drain (): void {
    let count = 0
    while (this.slots[count]?.isSettled) this.release(this.slots[count++])
    if (count > 0) this.slots.splice(0, count)
  }

  private release ({ result, weight }: Slot): void {
    this.waiting -= weight
    if (result !== undefined) this.pass(result)
  }
}
