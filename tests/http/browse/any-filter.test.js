// Random filters, against a plain reading of the same tree.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { household } from '../../support/household.js';
import { seededRandom } from '../../support/random.js';

const random = seededRandom(32);
const any = (items) => items[Math.floor(random() * items.length)];
const dayAfter = (day, days) =>
  new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

/** Each term, and whether a todo's JSON passes it. A due time comes with the reader's offset. */
function termsFor({ today, now, me, home, section }) {
  const day = ({ dueAt }) => dueAt?.slice(0, 10);
  const hasWord = (word) => (todo) => todo.title.split(' ').some((each) => each.startsWith(word));
  return Object.entries({
    today: (todo) => day(todo) === today,
    tomorrow: (todo) => day(todo) === dayAfter(today, 1),
    overdue: (todo) => (todo.dueAt?.length > 10 ? Date.parse(todo.dueAt) < now : day(todo) < today),
    '3 days': (todo) => day(todo) >= today && day(todo) < dayAfter(today, 3),
    'due before: 2031-03-13': (todo) => day(todo) < '2031-03-13',
    'due after: 2031-03-12': (todo) => day(todo) > '2031-03-12',
    'no date': (todo) => !todo.dueAt,
    'no time': (todo) => !(todo.dueAt?.length > 10),
    started: (todo) => !(todo.startsOn > today),
    p1: (todo) => todo.priority === 1,
    p2: (todo) => todo.priority === 2,
    'no priority': (todo) => !todo.priority,
    '#Home': (todo) => todo.listId === home.id,
    shared: (todo) => todo.listId === home.id,
    '/Shed': (todo) => todo.sectionId === section.id,
    '@red': (todo) => todo.labels.includes('red'),
    '@r*': (todo) => todo.labels.some((label) => label.startsWith('r')),
    'no labels': (todo) => todo.labels.length === 0,
    recurring: (todo) => todo.repeat !== null,
    assigned: (todo) => todo.assigneeId !== null,
    'assigned to: me': (todo) => todo.assigneeId === me,
    'assigned to: others': (todo) => todo.assigneeId !== null && todo.assigneeId !== me,
    done: (todo) => todo.status === 'complete',
    'search: app': hasWord('app'),
    pear: hasWord('pear'),
  });
}

function anyFilter(terms, depth) {
  const kind = depth === 0 ? 'term' : any(['term', 'not', 'and', 'and', 'or', 'or']);
  if (kind === 'term') return any(terms);
  if (kind === 'not') {
    const [text, passes] = anyFilter(terms, depth - 1);
    return [`${any(['!', 'not '])}${text}`, (todo) => !passes(todo)];
  }
  const parts = Array.from({ length: any([2, 2, 3, 4]) }, () => anyFilter(terms, depth - 1));
  const operator = any(kind === 'and' ? [' & ', ' and '] : [' | ', ' or ', ', ']);
  return [
    `(${parts.map(([text]) => text).join(operator)})`,
    (todo) => parts[kind === 'and' ? 'every' : 'some'](([, passes]) => passes(todo)),
  ];
}

test('a random filter finds what a plain reading of it does, in any order and zone', async (t) => {
  const { owner, editor, home, clock } = await household(t);
  const { section } = await owner.ok('POST', `/lists/${home.id}/sections`, { name: 'Shed' });
  for (let count = 0; count < 70; count += 1) {
    const day = random() < 0.7 ? dayAfter('2031-03-12', any([-9, -1, 0, 0, 1, 2, 3, 9])) : null;
    const isShared = random() < 0.6;
    await owner.add(`${any(['apple', 'pear', 'plum'])} ${any(['apple', 'pear', 'plum'])}`, {
      dueAt: day && day + any(['', '', 'T00:00', 'T09:59', 'T11:00', 'T23:30']),
      startsOn: any([null, null, day ?? '2031-03-13']),
      repeat: day && any([null, null, 'daily']),
      priority: any([null, 1, 2, 3]),
      labels: ['red', 'rose', 'blue'].filter(() => random() < 0.3),
      status: any(['incomplete', 'incomplete', 'complete']),
      ...(isShared && {
        listId: home.id,
        sectionId: any([null, section.id]),
        assigneeId: any([null, owner.id, editor.id]),
      }),
    });
  }
  let matched = 0;
  for (const timeZone of [
    'Europe/Berlin',
    'Pacific/Kiritimati',
    'Pacific/Pago_Pago',
    'Asia/Kathmandu',
  ]) {
    await owner.ok('PUT', '/settings', { timeZone });
    const all = await owner.todos('/todos?sortBy=id&limit=500');
    const today = (await owner.ok('GET', '/time')).local.slice(0, 10);
    const terms = termsFor({ today, now: clock.now, me: owner.id, home, section });
    for (let count = 0; count < 45; count += 1) {
      const [filter, passes] = anyFilter(terms, any([1, 2, 3]));
      const expected = all.filter(
        (todo) => passes(todo) && (/done/.test(filter) || todo.status === 'incomplete'),
      );
      const sortBy = any(['', '', 'dueAt', 'priority', 'position', 'title']);
      const found = await owner.todos(
        `/todos?${new URLSearchParams({ filter, sortBy, limit: '25' })}`,
      );
      const ids = (todos) => todos.map(({ id }) => id).sort((a, b) => a - b);
      assert.deepEqual(ids(found), ids(expected), `${filter}, by ${sortBy}, in ${timeZone}`);
      matched += Number(expected.length > 0);
      if (count % 5 > 0) continue;
      const { days } = await owner.ok(
        'GET',
        `/calendar?${new URLSearchParams({ filter, month: '2031-03' })}`,
      );
      assert.deepEqual(
        days.map(({ todos }) => ids(todos)),
        days.map(({ day }) => ids(expected.filter(({ dueAt }) => dueAt?.startsWith(day)))),
        `the month of ${filter}, in ${timeZone}`,
      );
      const { view } = await owner.ok('POST', '/views', { name: 'Any', filter });
      assert.equal(
        (await owner.ok('GET', `/views/${view.id}`)).count,
        expected.length,
        `the count of ${filter}`,
      );
      await owner.ok('DELETE', `/views/${view.id}`);
    }
  }
  assert.ok(matched > 100, `Only ${matched} filters found anything.`);
});
