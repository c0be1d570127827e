// Records that hold no secret, modelled on what common libraries and services log. Any change to one is a false alarm.
// Each file maps a name to the arguments of a call to the logger.
import accounts from './accounts.js'
import builds from './builds.js'
import data from './data.js'
import services from './services.js'
import web from './web.js'

export const ORDINARY = Object.entries({ web, data, services, builds, accounts }).flatMap(([group, records]) =>
  Object.entries(records).map(([name, args]) => ({ name: `${group}, ${name}`, args })))
