const CENSORED = /^(?:\[?redacted\]?|<redacted>|\[filtered\]|\*{3,}|[\w@.-]{0,8}\*{4}[\w@.-]{0,8}|hmac:[\da-f]{16})$/i

/** Whether a text is the censor, a mask, a hash, or the mark of another redaction tool. */
export function looksCensored (text: string, censor: string): boolean {
  return text === censor || (text.length <= 32 && CENSORED.test(text))
}
