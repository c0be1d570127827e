/** Calls `found` with the place of each piece of one form in a text. It must take time linear in the text. */
export type FindForm = (text: string, found: (start: number, end: number) => void) => void

/** The few characters that stand before a place. */
export function before (text: string, place: number, length: number): string {
  return text.slice(Math.max(0, place - length), place)
}
