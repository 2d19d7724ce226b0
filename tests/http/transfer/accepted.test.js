import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buffer } from 'node:stream/consumers';
import * as fc from 'fast-check';
import ICAL from 'ical.js';
import { jsonFile } from '../../support/heavy.js';
import { until } from '../../support/client.js';
import { startServer } from '../../support/server.js';

const FORMATS = ['json', 'csv', 'ics', 'todotxt', 'markdown'];

const numbers = (...values) => fc.subarray(values, { minLength: 1 }).map(String);
const rule = fc
  .record(
    {
      FREQ: fc.constantFrom('DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY', 'monthly'),
      INTERVAL: fc.constantFrom('01', '2', '1000'),
      BY: fc.oneof(
        numbers('01MO', '+2TU', '-01FR', '53SU', 'WE', '+05SA').map((days) => `DAY=${days}`),
        numbers('01', '+31', '-031').map((days) => `MONTHDAY=${days}`),
        numbers('001', '-366', '+60').map((days) => `YEARDAY=${days}`),
        numbers('01', '-53', '+20').map((weeks) => `WEEKNO=${weeks}`),
        numbers('02', '12').map((months) => `MONTH=${months}`),
      ),
      BYSETPOS: fc.constantFrom('+1', '-01'),
      WKST: fc.constant('SU'),
      END: fc.constantFrom(
        'COUNT=0003',
        'COUNT=1000',
        'UNTIL=99991231',
        'UNTIL=99991231T235959',
        'UNTIL=99991231T235959Z',
      ),
    },
    { requiredKeys: ['FREQ'] },
  )
  .map((parts) =>
    Object.entries(parts)
      .map((part) => part.join('='))
      .join(';')
      .replace('BY=', 'BY')
      .replace('END=', ''),
  );
const text = fc.string({ unit: 'binary', minLength: 1, maxLength: 12 });
const todo = fc.record({
  title: text,
  description: text,
  labels: fc.array(text, { maxLength: 2 }),
  status: fc.constantFrom('incomplete', 'incomplete', 'complete'),
  dueAt: fc.constantFrom(
    '2031-01-31',
    '2031-03-30T02:30',
    '1000-01-01',
    '1000-01-01T00:00',
    '1890-06-01T12:00',
    '9999-12-31',
    '9999-12-31T23:59',
  ),
  timeZone: fc.constantFrom(
    null,
    'America/New_York',
    'Pacific/Kiritimati',
    'Africa/Monrovia',
    'UTC',
    '+0530',
  ),
  repeat: fc.option(rule),
  repeatFrom: fc.constantFrom('due', 'completion'),
  repeatStart: fc.constantFrom(null, null, '1000-01-01', '9999-12-31'),
});
const reported = [
  { dueAt: '2031-03-03', repeat: 'FREQ=MONTHLY;BYDAY=01MO' },
  { dueAt: '2031-03-03T09:00', timeZone: 'America/New_York', repeat: 'FREQ=DAILY;UNTIL=99991231' },
].map((fields) => ({ title: 'Reported', description: 'x', ...fields }));
/** What a JSON file may claim to have kept from a calendar. */
const kept = fc.record({
  properties: fc.array(
    fc.tuple(
      fc.constantFrom('dtstart', 'rrule', 'geo', 'x-a', 'duration'),
      fc.constantFrom({}, { tzid: 'Europe/Berlin' }, { tzid: 7 }, { a: [null] }),
      fc.constantFrom('date-time', 'recur', 'period', 'text', 'nonsense'),
      fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('0000-00-00T00', '99999999')),
    ),
    { maxLength: 2 },
  ),
  components: fc.array(fc.jsonValue({ maxDepth: 2 }), { maxLength: 1 }),
});

test('whatever was accepted is exported whole in every format, and comes back in', async (t) => {
  const { signUp, logs } = await startServer(t);
  const [api, other] = [await signUp('Ada', 'America/Los_Angeles'), await signUp('Bo')];
  const seed = Number(process.env.TEST_SEED ?? 14);
  for (const fields of reported) await api.ok('POST', '/todos', fields);
  for (const fields of await fc.sample(todo, { seed, numRuns: 250 })) {
    const { status, text } = await api.post('/todos', fields);
    assert.ok(status === 201 || status === 400, `${JSON.stringify(fields)}: ${text}`);
  }
  const foreign = await fc.sample(kept, { seed, numRuns: 60 });
  await api.import(jsonFile(foreign.length, (at) => ({ iCalendar: foreign[at] })));
  const { length } = await api.todos('/todos?limit=500');
  assert.ok(length > 180, `${length} were accepted`);
  assert.equal(await api.browser.status('GET', '/todos?limit=500'), 200);
  for (const format of FORMATS) {
    const { status, text } = await api
      .get(`/export?format=${format}`)
      .catch(() => assert.fail(logs.at(-1)));
    assert.equal(status, 200);
    if (format === 'ics')
      assert.equal(
        new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vtodo').length,
        length,
      );
    const back = await other.upload(text, { dryRun: 'true' });
    assert.equal(back.payload?.import.todos, length, `${format}: ${back.text} ${logs.at(-2)}`);
  }
});

test('an export that fails midway is cut off and logged, with or without compression', async (t) => {
  const { api, query, logs } = await startServer(t);
  await api.import(jsonFile(600, () => ({})));
  await query(`update todos set foreign_data = 'damaged' where id = 599`);
  const failures = () =>
    logs.filter((line) => /"level":50.*"route":"\/export".*SyntaxError.*cut off/.test(line));
  for (const [at, encoding] of ['identity', 'gzip', 'br'].entries()) {
    const client = api.with({ 'accept-encoding': encoding });
    await assert.rejects(client.open('GET', '/export').then(buffer), { code: 'ECONNRESET' });
    await until(() => failures().length === at + 1);
  }
});
