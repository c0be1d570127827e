import { type Echoes, holdsEcho } from '../../secrets/known/echoes.js'
import { hasOneSpelling, holdsKnown } from '../../secrets/known/known.js'

/** Whether a finished line repeats a hidden value. One search of the line is quicker than one of each string. */

/** The bindings of a line. Their text is known not to repeat their own secrets. */
export interface Bound {
  readonly secrets: readonly string[] | undefined
  /** Whether their text may spell a value in another way than it is. */
  readonly mayEncode: boolean
}

/** For a line that has each string just as it was logged. */
export function holdsAny (line: string, secrets: readonly string[], from: number): boolean {
  for (let index = 0; index < secrets.length; index++) if (holdsEcho(line, secrets[index], from)) return true
  return false
}

/** For any line. `scanned` are its strings as they were before the scan changed them. */
export function mayRepeat (line: string, echoes: Echoes, scanned: readonly string[] = []): boolean {
  if (scanned.length === 0 && echoes.secrets.every(hasOneSpelling)) return holdsAny(line, echoes.secrets, 0)
  return echoes.hasQuoted || echoes.suspectedIn([line, ...scanned]).some((secret) =>
    holdsKnown(line, JSON.stringify(secret.slice(0, 64)).slice(1, -1)) || holdsKnown(line, secret) || scanned.some((text) => holdsKnown(text, secret)))
}
