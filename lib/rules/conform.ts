import type { BuiltInRule, Matcher } from '../../types/rules.js'
import type { FieldType, Shape } from '../../types/shape.js'
import { isArrayType, isMapType, isShape } from '../shapes/kinds.js'
import { isInView } from '../shapes/views.js'
import { checkNoSurplus, checkOptions, refuse } from '../values/check.js'
import { compileMatcher } from './matchers.js'
import { defineRule, type Draft } from './rule.js'
import { checkViewName } from './table-rules.js'
import { isPinoBinding } from './verdict-rules.js'

function conformField (draft: Draft, shape: Shape, view: string | undefined): void {
  const order = shape.fields.findIndex(({ name }) => name === draft.site.name)
  const field = shape.fields[order]
  if (field === undefined || !isInView(field.views, view)) return draft.remove()
  if (field.as !== field.name) draft.name(field.as)
  draft.pin(field.type, order)
  draft.expect(field.type)
}

/** Also where a value is not of the kind that its type says: the allow-list must hold inside `<key>_raw` too. */
function conformChild (draft: Draft, parent: FieldType, view: string | undefined): void {
  if (isShape(parent)) {
    if (draft.site.isElement) draft.expect(parent)
    else conformField(draft, parent, view)
  } else if (typeof parent !== 'string' && parent.item === 'null') {
    draft.remove()
  } else if (isArrayType(parent)) {
    if (draft.site.isElement) draft.expect(parent.item)
    else conformChild(draft, parent.item, view)
  } else if (isMapType(parent)) {
    draft.expect(parent.item)
  }
}

/**
 * Keeps only the shape's fields, in its order and under their `as` names: in the fields that `at` matches,
 * or else at the root. A value of the wrong type is converted if nothing is lost by it, and otherwise moves,
 * as filtered text, to `<key>_raw`. It adds no field and uncovers nothing.
 */
export function conform (shape: Shape, options?: { readonly at?: Matcher, readonly view?: string }): BuiltInRule
export function conform (shape: unknown, options?: unknown, ...surplus: unknown[]): BuiltInRule {
  checkNoSurplus('conform(shape, options)', surplus)
  if (!isShape(shape)) refuse('the first argument of conform', 'a shape; make one from a schema with shape.fromJSONSchema', shape)
  const given = checkOptions('the options of conform', options, ['at', 'view'])
  const at = given.at === undefined ? undefined : compileMatcher('the at option of conform', given.at)
  const view = given.view === undefined ? undefined : checkViewName('the view option of conform', given.view)
  return defineRule({
    description: at === undefined ? 'conform(shape)' : `conform(shape at ${at.description})`,
    patterns: at?.patterns,
    owners: at?.owners,
    rootType: at === undefined ? shape : undefined,
    handsOnTypes: true,
    renames: true,
    isBlanket: at === undefined,
    apply (draft) {
      const { parentType, site } = draft
      if (parentType === undefined) {
        if (at?.matches(site) !== true) return
        draft.pin(shape)
        draft.expect(shape)
      } else if (at === undefined && isPinoBinding(site) && !shape.has(site.name)) {
        draft.pin('any', -1)
      } else {
        conformChild(draft, parentType, view)
      }
    }
  })
}
