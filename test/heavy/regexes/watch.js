// Watches what the regexes of this process do.

/** Calls `onBuild` with each regex that RegExp builds from now on, and the frame of the stack that asked for it. */
export function watchBuilding (onBuild) {
  const Original = RegExp
  function Watched (...given) {
    const regex = new Original(...given)
    const trace = {}
    Error.captureStackTrace(trace, Watched)
    onBuild(regex, trace.stack.split('\n')[1])
    return regex
  }
  Watched.prototype = Original.prototype
  globalThis.RegExp = Object.setPrototypeOf(Watched, Original)
}

/**
 * Until the function that it gives is called, calls `mayRun` with each regex that is about to search, and the length of the
 * text that it can read. If that gives false, the regex finds nothing.
 * `test`, `replace`, `split` and the others all go through `exec`.
 */
export function watchSearching (mayRun) {
  const { exec } = RegExp.prototype
  RegExp.prototype.exec = function (text) {
    // A regex that looks behind can also read what it has passed.
    const skipsStart = (this.global || this.sticky) && !this.source.includes('(?<')
    const length = String(text).length - (skipsStart ? this.lastIndex : 0)
    return mayRun(this, length) ? exec.call(this, text) : null
  }
  return () => { RegExp.prototype.exec = exec }
}
