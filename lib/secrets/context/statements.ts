import { mayHoldSecretWord } from '../names/words.js'
import type { Judge, NameJudge } from '../search/judge.js'
import { readStatement, type Statement } from './statement.js'

const KEYWORD = /\b(?:insert|replace|update|select|delete|merge|alter|create|call|exec)\s/i

const mayNameSecret = (text: string, rules: NameJudge): boolean => mayHoldSecretWord(text) || rules.own?.isIn(text) === true

/** The first statement of a text, which is read when it is first asked for. */
interface First {
  readonly rules: NameJudge
  readonly start: number
  statement: Statement | undefined
}

/** Parses a statement once in a call, however many lists of parameters ask about it. */
export class Statements {
  private firsts: Map<string, First> | undefined = undefined

  /** The first statement of a text, if it is SQL that may name a secret. */
  firstIn (text: unknown, judge: Judge): Statement | undefined {
    if (typeof text !== 'string') return undefined
    // A short text is searched for a secret name in less time than the answer takes to keep.
    if (text.length < 256 && this.firsts?.has(text) !== true && !mayNameSecret(text, judge.rules)) return undefined
    const { start } = this.firstOf(text, judge.rules)
    return start === -1 ? undefined : this.at(text, start, judge)
  }

  /** The statement that starts at a place. Only a text's first is ever asked for twice. */
  at (text: string, start: number, judge: Judge): Statement {
    const first = this.firstOf(text, judge.rules)
    return first.start === start ? first.statement ??= readStatement(text, start, judge) : readStatement(text, start, judge)
  }

  private firstOf (text: string, rules: NameJudge): First {
    const firsts = this.firsts ??= new Map<string, First>()
    let first = firsts.get(text)
    if (first?.rules !== rules) {
      const start = mayNameSecret(text, rules) ? text.search(KEYWORD) : -1
      firsts.set(text, first = { rules, start, statement: undefined })
    }
    return first
  }
}
