/** Calls `found` with the place of each piece of one form in a text. It must take time linear in the text. */
export type FindForm = (text: string, found: (start: number, end: number) => void) => void
