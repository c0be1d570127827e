// Runs beside the tests, to show that the flag reaches them.
import t from 'tap'

t.throws(() => new Function(''), { name: 'EvalError' }, 'code generation is off')
