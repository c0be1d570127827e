/**
 * `node --import pino-sieve/register app.js`, or `-r`, protects each logger that any copy of pino makes, with no change
 * to the app. The variable `PINO_SIEVE_CONFIG` names a configuration file, and a bad one stops the process.
 */

import { preload } from './preload.js'

void preload(false)
