import { getSystemErrorMap } from 'node:util'

/** A mistake that the user can mend. Its message is one line, and repeats no value that could be a secret. */
export class Problem extends Error {
  constructor (readonly text: string) {
    super(`pino-sieve: ${text}`)
  }
}

/** What went wrong in a few words: the system's own for a failed call, without the code and the path. */
export function causeOf (error: unknown): string {
  if (!(error instanceof Error)) return 'unknown error'
  const { errno, syscall } = error as NodeJS.ErrnoException
  const known = errno === undefined || syscall === undefined ? undefined : getSystemErrorMap().get(errno)
  return known?.[1] ?? error.message.replace(/^pino-sieve: /, '').split('\n')[0]
}

/** Names the place in whatever `job` throws. */
export function at<Result> (place: string, job: () => Result): Result {
  try {
    return job()
  } catch (error) {
    throw new Problem(`${place}: ${causeOf(error)}`)
  }
}
