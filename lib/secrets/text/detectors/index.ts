import type { Detector } from '../detector.js'
import { assignments } from './assignments/detector.js'
import { authorization } from './authorization.js'
import { calls } from './calls.js'
import { cards } from './cards.js'
import { commands, listedCommands, pipes } from './commands.js'
import { formControls, formParts } from './form-parts.js'
import { kubernetesSecrets } from './kubernetes.js'
import { markup } from './markup.js'
import { objects } from './objects.js'
import { paths } from './paths.js'
import { quotations } from './quotations.js'
import { redisCommands } from './redis.js'
import { sentences } from './sentences/detector.js'
import { sqlPasswords } from './sql-passwords.js'
import { sql } from './sql.js'
import { tables } from './tables.js'
import { privateKeys, tokens } from './tokens.js'
import { logins } from './urls.js'

/** Where two find the same place, the first gives the reason. */
export const DETECTORS: readonly Detector[] = [
  kubernetesSecrets, ...tokens, privateKeys, ...logins, authorization, cards, sqlPasswords, sql, assignments, formParts, formControls,
  markup, objects, commands, listedCommands, pipes, redisCommands, calls, tables, ...quotations, ...paths, ...sentences
]

/** Those that go by nothing but the name before a value, and so serve for personal data too. */
export const NAME_DETECTORS: readonly Detector[] = [sql, assignments, formParts, markup, tables]

/** Those that can find the value of one of the user's own names. */
export const LABEL_DETECTORS: readonly Detector[] = [...NAME_DETECTORS, objects, commands, listedCommands, calls, ...paths, ...sentences]
