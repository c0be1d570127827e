/** What a word does in a statement. Any word that is not listed is taken for the name of a column or a table. */
export const enum Role {
  Name, Values, Limit, Case, Branch, End, BeforeTable, Into, Password, Identified, Compares, WithinValue, And, Clause, Select, MayEnd
}

const WORDS: readonly (readonly [Role, string])[] = [
  [Role.Values, 'values'],
  [Role.Limit, 'limit offset top fetch'],
  [Role.Case, 'case'],
  [Role.Branch, 'then else'],
  [Role.End, 'end'],
  [Role.BeforeTable, 'update from'],
  [Role.Into, 'into'],
  [Role.Password, 'password'],
  [Role.Identified, 'identified'],
  [Role.Compares, 'like ilike in is between regexp'],
  [Role.WithinValue, 'not any all binary array interval as by with do'],
  [Role.And, 'and'],
  [Role.Clause, 'or where set returning'],
  [Role.Select, 'select'],
  // With these, a query logger's list of parameters or an error's stack may start.
  [Role.MayEnd, 'params parameters bindings bind binds args at']
]

const spellingsOf = (word: string): string[] => [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)]

export const ROLES: ReadonlyMap<string, Role> = new Map(WORDS.flatMap(([role, words]) =>
  words.split(' ').flatMap(spellingsOf).map((word) => [word, role] as const)))
