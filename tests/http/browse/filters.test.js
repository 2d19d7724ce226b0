import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { byText } from '../../support/dav.js';
import { household } from '../../support/household.js';
import { DAY, startServer } from '../../support/server.js';

const given = JSON.parse(
  readFileSync(new URL('../../cases/filters.json', import.meta.url), 'utf8'),
);
const asking = (filter, path = '/todos') => `${path}?${new URLSearchParams({ filter })}`;

async function withCases(t) {
  const server = await startServer(t);
  const api = await server.signUp('Host');
  const lists = {};
  for (const name of given.lists) lists[name] = (await api.addList(name)).id;
  for (const { title, list, section, done, ...fields } of given.todos) {
    const made =
      section && (await api.ok('POST', `/lists/${lists[list]}/sections`, { name: section }));
    await api.add(title, {
      ...fields,
      listId: lists[list],
      sectionId: made?.section.id,
      status: done && 'complete',
    });
  }
  const found = async (filter, more = '') => (await api.titles(asking(filter) + more)).sort(byText);
  const refusal = async (filter) => {
    const { status, json } = await api.get(asking(filter));
    assert.equal(status, 400, filter);
    return json.errors.filter;
  };
  return { ...server, api, lists, found, refusal };
}

test('the cases hold, also in capitals and with other spacing', async (t) => {
  const { found, refusal } = await withCases(t);
  const spellings = [
    (filter) => filter,
    (filter) => filter.toUpperCase(),
    (filter) => filter.replaceAll(/\s*([&|,:])\s*/g, '$1'),
    (filter) => ` ${filter.replaceAll(/[ &|,:()!]/g, ' $& ')}`,
  ];
  for (const { filter, ...result } of given.cases) {
    for (const spelled of spellings.map((spell) => spell(filter))) {
      if (result.refused) await refusal(spelled);
      else assert.deepEqual(await found(spelled), result.found.toSorted(byText), spelled);
    }
  }
});

test('Todoist’s other terms and spellings are read', async (t) => {
  const { found, clock, api } = await withCases(t);
  const [paint] = await api.todos('/todos?q=paint');
  clock.now += DAY;
  await api.ok('POST', `/todos/${paint.id}/subtodos`, { title: 'Brush', startsOn: '2031-04-01' });
  for (const [filter, expected] of Object.entries({
    'od & !yesterday': 'Report',
    'tomorrow | 25 mar': 'Logo Slides',
    'date: friday': 'Slides',
    'due before: friday 4pm & due after: today': 'Slides',
    'due before: +2 days & !-3 days': 'Slides',
    'next 2 days': 'Slides',
    '!no time': 'Slides',
    '##side* || priority 2': 'Invoice Logo',
    '#Work/Meetings': 'Slides',
    '#work & !/*': 'Invoice Report',
    '@*iy, %DEEP-WORK': 'Paint Slides',
    '@nothing': '',
    subtask: 'Brush',
    '!started': 'Brush',
    'start after: 20 march': 'Brush',
    'created: today': 'Brush',
    'created after: 12 march': 'Brush',
    'created after: monday & created before: today & #Home': 'Bins Paint',
    'created before: -30 days': '',
    'done | p3': 'Audit Logo',
    '"today" | "bins"': 'Bins',
    'not not p3': 'Logo',
    'view all & #Inbox': 'Idea',
  }))
    assert.equal((await found(filter)).join(' '), expected, filter);
  assert.deepEqual(await found('p1', '&status=complete'), ['Audit']);
  assert.deepEqual(await found('p1', '&label=diy&sortBy=position'), ['Paint']);
  assert.deepEqual(await api.titles(asking('p3', '/search')), ['Logo']);
  assert.deepEqual(
    (await api.get(asking('p3', '/export'))).json.todos.map(({ title }) => title),
    ['Logo'],
  );
  assert.equal(await api.status('GET', asking('(p3', '/export')), 400);
});

test('a name may hold spaces, signs, operators and emoji', async (t) => {
  const { api, found } = await withCases(t);
  for (const name of ['R&D', 'Rock and Roll', 'Trips (2031)', '🛒 Shop-list', 'Hello, world!']) {
    await api.add(name, { listId: (await api.addList(name)).id, labels: [name.replace(',', '')] });
    for (const filter of [
      `#${name}`,
      `(#${name}) & no date`,
      `#"${name}"`,
      `@${name.replace(',', '')} and p4`,
    ])
      assert.deepEqual(await found(filter), [name], filter);
  }
  assert.deepEqual(await found('#R\\&D'), ['R&D']);
});

test('whose a todo is, and only in one’s own lists', async (t) => {
  const { owner, editor, stranger, home } = await household(t);
  await owner.quick('Mine +me\nTheirs +editor\nOpen', { listId: home.id });
  await owner.quick('Private');
  for (const [filter, expected] of Object.entries({
    'assigned to: me': 'Mine',
    'assigned to: others': 'Theirs',
    'Assigned to: EDITOR': 'Theirs',
    assigned: 'Mine Theirs',
    '!assigned to: others & shared': 'Mine Open',
    '!shared': 'Private',
  }))
    assert.equal((await owner.titles(asking(filter))).sort().join(' '), expected, filter);
  assert.deepEqual(await editor.titles(asking('assigned to: me')), ['Theirs']);
  for (const filter of ['#Home', 'assigned to: editor'])
    assert.equal(await stranger.status('GET', asking(filter)), 400);
  assert.deepEqual(await stranger.titles(asking('all | shared')), []);
});

test('a mistake points at its place and says what would do, and widens nothing', async (t) => {
  const { api, refusal } = await withCases(t);
  for (const [filter, expected] of Object.entries({
    '(p1 | p2': /^At character 1, “\(”: This bracket is never closed/,
    'p1 | p2)': /^At character 8, “\)”: No bracket is open/,
    'p1 &': /^At the end: A term belongs here/,
    'p1 & !#Wrok': /^At character 7, “#Wrok”: You have no list of that name/,
    '#Work p1': /after #Work\.$/,
    '!@waiting p1': /after @waiting\.$/,
    '!today p1': /between its terms/,
    '(p1) (p2)': /^At character 6, “\(”: Put “&”/,
    '!/Nowhere': /section of that name/,
    '!deadline: today': /no such term/,
    '!p7': /A priority is/,
    '!???': /Search needs a word/,
    'due after: whenever': /“whenever” is no date/,
    [`${'('.repeat(21)}p1${')'.repeat(21)}`]: /at most 20 levels/,
    ['!'.repeat(1999)]: /at most 20 levels/,
    ['p1 | '.repeat(400).concat('p1')]: /at most 2,000 characters/,
    [Array.from({ length: 101 }, (_, at) => `w${at}`).join('|')]: /at most 100 words/,
  }))
    assert.match(await refusal(filter), expected);
  for (const filter of [`${'('.repeat(20)}p3${')'.repeat(20)}`, 'p3|'.repeat(666).concat('p3')])
    assert.deepEqual(await api.titles(asking(filter)), ['Logo']);
  for (const client of [api.browser, api.htmx]) {
    const { status, text } = await client.get(asking('p1 & #Wrok'));
    assert.equal(status, 400);
    assert.match(text, /value="p1 &amp; #Wrok"[^]*<code>p1 &amp; <mark>#Wrok<\/mark>/);
    assert.doesNotMatch(text, /data-todo-id="\d/);
  }
  assert.match(
    wordsOf((await api.browser.get(asking('!tody & !@wating'))).text),
    /“tody” is no term, so its words are searched for\. No todo has the label “wating”\./,
  );
});

test('the form shows the text that it made, which finds the same, and the field suggests', async (t) => {
  const { api, lists, found } = await withCases(t);
  const asked = `/todos?listId=${lists.Work}&due=today&priority=2&label=waiting&q=inv&status=incomplete`;
  const [, text] = /<code>([^<]*)/.exec((await api.browser.get(asked)).text);
  assert.equal(
    text.replaceAll('&amp;', '&'),
    '#Work & !done & today & p2 & @waiting & search: inv',
  );
  assert.deepEqual(
    [await found(text.replaceAll('&amp;', '&')), await api.titles(asked)],
    [['Invoice'], ['Invoice']],
  );
  const suggested = async (filter) =>
    (await api.ok('GET', asking(filter, '/filter/suggestions'))).suggestions.map(
      (each) => each.filter,
    );
  assert.deepEqual(await suggested('p1 & #s'), ['p1 & #Side Project']);
  assert.deepEqual(await suggested('(ov'), ['(overdue']);
  assert.deepEqual(await suggested('!%wa'), ['!@waiting']);
});

test('a date that has just passed is this year’s, weeks and months are whole, and JSON has the notes', async (t) => {
  const { found, refusal, api } = await withCases(t);
  for (const [filter, same] of Object.entries({
    'due after: 1 March': '!no date',
    'due before: 1 March': 'due before: 2031-03-01',
    'due before: 31 December': '!no date',
    '10 mar': '2031-03-10',
    'this week': 'due after: 2031-03-09 & due before: 2031-03-17',
    'Next Month': 'due after: 2031-03-31 & due before: 2031-05-01',
    '2 weeks': '14 days',
    'due before: first day': 'due before: 2031-04-01',
    'due before: 2 weeks after next week': 'due before: 2031-03-31',
    'due: 2 days before today': '2031-03-10',
  }))
    assert.deepEqual(await found(filter), await found(same), filter);
  assert.deepEqual([await found('10 mar'), await found('due before: 1 March')], [['Report'], []]);
  assert.match(await refusal('-@waiting'), /write “!”/);
  assert.match(await refusal('deadline before: friday'), /“due before:”/);
  assert.match(await refusal('due before:'), /A date belongs after this/);
  for (const path of ['/todos', '/calendar'])
    assert.deepEqual((await api.ok('GET', asking('!tody & !@wating', path))).notes, [
      '“tody” is no term, so its words are searched for.',
      'No todo has the label “wating”.',
    ]);
});
