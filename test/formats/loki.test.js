import t from 'tap'
import { checkMovedAside, checkRows, trace } from '../support/formats.js'

t.test('keys from which Loki would take the level', async (t) => {
  checkMovedAside(t, 'loki',
    ['level', 'Level', 'LEVEL', 'severity', 'Severity', 'SEVERITY', 'lvl', 'Lvl', 'LVL', 'log.level', 'SeverityText'])
})

t.test('all else is unchanged, after the level', async (t) => {
  const record = { name: 'api', reqId: 'req-1', ...trace, player: { level: 'expert' }, message: 'mine' }
  checkRows(t, 'loki', [['is unchanged', record, record]])
})
