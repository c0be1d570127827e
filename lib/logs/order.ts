import type { LineBudget } from './budget.js'
import type { Line, Result } from './line.js'

/** About what it costs to hold a line, beside its text. */
const OVERHEAD = 512
/** When this much waits behind a line that does not end, it goes ahead of that line. */
const MOST_WAITING = 8 * 1024 * 1024

/** A line of the file. */
export class Slot implements Line {
  readonly depth = 0
  readonly field = undefined
  readonly event = undefined
  isSettled = false
  result: Result = undefined
  onSettled: (() => void) | undefined = undefined

  constructor (readonly text: string, readonly number: number, readonly budget: LineBudget) {}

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
  /** Those before `first` have been passed on. Taking each off the front of a long list would move all the others. */
  private slots: Slot[] = []
  private first = 0

  constructor (private readonly pass: (result: string) => void) {}

  get hasWaiting (): boolean {
    return this.waiting > 0
  }

  /** Takes a line that has been sent to the filter, which has settled it or will. */
  add (slot: Slot): void {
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
    const slots = this.slots.slice(this.first)
    this.first = 0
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
    while (this.slots[this.first]?.isSettled) this.release(this.slots[this.first++])
    if (2 * this.first < this.slots.length) return
    this.slots = this.slots.slice(this.first)
    this.first = 0
  }

  private release ({ result, weight }: Slot): void {
    this.waiting -= weight
    if (result !== undefined) this.pass(result)
  }
}
