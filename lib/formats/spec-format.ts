import type { Format } from '../../types/format.js'
import type { Layout } from '../line/line.js'
import { FaultReporter } from '../values/faults.js'
import type { FormatContext } from './context.js'
import { CompiledFormat } from './format.js'
import { SpecLayout } from './layout.js'
import type { FormatSpec } from './spec.js'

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

export class SpecFormat extends CompiledFormat {
  constructor (readonly specFor: (context: FormatContext) => FormatSpec) {
    super()
  }

  layoutFor (context: FormatContext): Layout {
    return new SpecLayout(this.specFor(context), context)
  }
}

export function formatOf (specFor: (context: FormatContext) => FormatSpec): Format {
  return new SpecFormat(specFor) as unknown as Format
}
