import type { BuiltInRule, Matcher } from '../../types/rules.js'
import type { FieldType, Shape } from '../../types/shape.js'
import { isShape } from '../shapes/kinds.js'
import { isInView } from '../shapes/views.js'
import { checkNoSurplus, checkOptions, refuse } from '../values/check.js'
import { allowList, isContainer, isPinoField } from './allow-list.js'
import { compileMatcher } from './matchers.js'
import { areNoRules } from './mistaken.js'
import { defineRule, type Draft } from './rule.js'
import { checkViewName } from './table-rules.js'

function conformField (draft: Draft, shape: Shape, view: string | undefined): void {
  const order = shape.fields.findIndex(({ name }) => name === draft.site.name)
  const field = shape.fields[order]
  if (field === undefined || !isInView(field.views, view)) return draft.omit()
  if (field.as !== field.name) draft.name(field.as)
  draft.pin(field.type, order)
  draft.expect(field.type)
}

/** A list may stand where an object should, or the reverse. It then moves to `<key>_raw`, where the allow-list must hold too. */
function conformChild (draft: Draft, parent: FieldType, view: string | undefined): void {
  if (typeof parent === 'string') return
  const { isElement } = draft.site
  if (parent.kind === 'shape') return isElement ? draft.expect(parent) : conformField(draft, parent, view)
  if (parent.item === 'null') draft.omit()
  else if (parent.kind === 'map' || isElement) draft.expect(parent.item)
  else conformChild(draft, parent.item, view)
}

/** The message keeps its key and its text. An object there is held to its type, or goes. */
function conformMessage (draft: Draft, type: FieldType | undefined): void {
  if (typeof type === 'object') draft.expect(type)
  else if (type !== 'any') draft.omit(isContainer)
}

/**
 * Keeps only the shape's fields, in its order and under their `as` names: in the fields that `at` matches,
 * or else at the root. A value of the wrong type is converted if nothing is lost by it, and otherwise moves,
 * as filtered text, to `<key>_raw`. Anything under the type `'null'` becomes `null`.
 * It adds no field and uncovers nothing.
 *
 * @example
 * const User = shape().add('id', 'integer').add('plan', 'string')
 * sieve(pino(), { rules: [conform(User, { at: 'user' })] })
 */
export function conform (shape: Shape, options?: { readonly at?: Matcher | undefined, readonly view?: string | undefined }): BuiltInRule
export function conform (shape: unknown, options?: unknown, ...surplus: unknown[]): BuiltInRule {
  checkNoSurplus('conform(shape, options)', surplus)
  if (!isShape(shape)) refuse('the first argument of conform', 'a shape; make one from a schema with shape.fromJSONSchema', shape)
  const given = checkOptions('the options of conform', options, ['at', 'view'])
  const at = given.at === undefined ? undefined : compileMatcher(given.at, { option: 'the at option of conform', use: 'conform' })
  const view = given.view === undefined ? undefined : checkViewName('the view option of conform', given.view)
  const unlisted = allowList('conform')
  return defineRule({
    description: at === undefined ? 'conform(shape)' : `conform(shape at ${at.description})`,
    patterns: at?.patterns,
    owners: at?.owners,
    rootType: at === undefined ? shape : undefined,
    isBlanket: at === undefined,
    apply (draft) {
      const { parentType, site } = draft
      if (parentType === undefined) {
        if (at?.matches(site) !== true) return
        draft.pin(shape)
        draft.expect(shape)
      } else if (site.isMessage) {
        conformMessage(draft, shape.field(site.name)?.type)
      } else if (at === undefined && isPinoField(site) && !shape.has(site.name)) {
        draft.pin('any', -1)
        unlisted(draft, false)
      } else {
        conformChild(draft, parentType, view)
      }
    }
  })
}

areNoRules(conform)
