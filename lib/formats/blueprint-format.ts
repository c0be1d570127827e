import type { Format } from '../../types/format.js'
import type { Layout } from '../line/line.js'
import { FaultReporter } from '../values/faults.js'
import type { Blueprint } from './blueprint.js'
import type { FormatContext } from './context.js'
import { CompiledFormat } from './format.js'
import { BlueprintLayout } from './layout.js'

/** For looking at a format before there is a logger. No definition spells its message key. */
export const DRY_RUN: FormatContext = {
  messageKey: '\u0001',
  errorKey: 'err',
  nestedKey: undefined,
  routesOnLevel: 'no',
  readsLabels: true,
  labels: {},
  policy: { censor: '', faults: /* @__PURE__ */ new FaultReporter([() => {}]) },
  isLive: false
}

export class BlueprintFormat extends CompiledFormat {
  constructor (readonly blueprintFor: (context: FormatContext) => Blueprint) {
    super()
  }

  layoutFor (context: FormatContext): Layout {
    return new BlueprintLayout(this.blueprintFor(context), context)
  }
}

export function formatOf (blueprintFor: (context: FormatContext) => Blueprint): Format {
  return new BlueprintFormat(blueprintFor) as unknown as Format
}
