import type { Views } from '../../types/rules.js'
import { fail, refuse } from '../values/check.js'

const TAKES = '\'*\', \'-\', or view names as \'a,b\' or an array'

export function listViews (views: Views): string[] {
  return (typeof views === 'string' ? views.split(',') : views).map((view) => view.trim())
}

export function checkViews (option: string, views: unknown): Views {
  const isList = Array.isArray(views) && views.every((view) => typeof view === 'string')
  if (typeof views !== 'string' && !isList) refuse(option, TAKES, views)
  const list = listViews(views as Views)
  if (list.includes('') || (list.includes('-') && list.length > 1)) {
    fail(`${option} must be ${TAKES}, but is ${JSON.stringify(views)}`)
  }
  return views as Views
}

/** With no view chosen, only a field that is in no view at all is left out. */
export function isInView (views: Views, view: string | undefined): boolean {
  const list = listViews(views)
  if (list.length === 0 || list.includes('-')) return false
  return view === undefined || list.includes('*') || list.includes(view)
}
