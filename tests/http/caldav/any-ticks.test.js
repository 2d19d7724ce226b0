// One family is ticked, skipped and moved at random, in several ways. TICK_SEEDS sets how many stories are tried.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { addDays, addMonths } from '../../../server/calendar/days.ts';
import {
  byTasksOrg,
  isOpenTask,
  openInApp,
  openOnWeb,
  openTodos,
  startInMarch,
} from '../../support/app-inputs.js';
import { edited, task, valueIn } from '../../support/dav.js';
import { seededRandom } from '../../support/random.js';
import { HOUR } from '../../support/server.js';

const RULES = {
  'FREQ=WEEKLY': (day) => addDays(day, 7),
  'FREQ=WEEKLY;INTERVAL=2': (day) => addDays(day, 14),
  'FREQ=MONTHLY': (day) => addMonths(day, 1),
};

function dueLine(day, time, second = '00') {
  const date = day.replaceAll('-', '');
  return time
    ? `DUE;TZID=Europe/Berlin:${date}T${time.replace(':', '')}${second}`
    : `DUE;VALUE=DATE:${date}`;
}

/** A round has at most one step for each todo, the subtodos' first. */
async function onWeb({ web }, list, round) {
  for (const { title, verb, days } of round) {
    const { id, dueAt } = (await openTodos(web, list)).find((todo) => todo.title === title);
    if (verb === 'move')
      await web.ok('PUT', `/todos/${id}`, {
        date: addDays(dueAt.slice(0, 10), days),
        scope: 'one',
      });
    else await web.ok('PUT', `/todos/${id}/${verb === 'tick' ? 'complete' : 'skip'}`);
  }
}

/** After each round, all that is left of the list is a file, which is imported. */
async function throughFile(server, list, round) {
  const { web } = server;
  await onWeb(server, list, round);
  const { text } = await web.get(`/export?format=ics&listId=${list.id}`);
  const ids = (await web.get(`/export?listId=${list.id}`)).json.todos.map(({ id }) => id);
  await web.ok('POST', '/todos/bulk', { ids, operation: 'delete' });
  await web.ok('DELETE', '/trash');
  await web.import(text, { listId: list.id });
}

/**
 * An app makes a whole round in its own copy, and then uploads it in any order. One that `movesOn` is like
 * Tasks.org: it ticks a repeat by giving it its next date and unticking its subtodos, and sends no If-Match.
 */
function inApp({ movesOn }) {
  return async ({ phone, shuffled }, list, round) => {
    const [held, changed] = [await phone.query(phone.pathOf(list)), new Set()];
    const edit = (each, ...lines) =>
      changed.add(Object.assign(each, { text: edited(each.text, ...lines) }));
    for (const { title, verb, days } of round) {
      const own = held.find(({ text }) => isOpenTask(text) && valueIn(text, 'summary') === title);
      const [due = '', rule, uid] = ['due', 'rrule', 'uid'].map((name) => valueIn(own.text, name));
      if (verb === 'tick' && !(rule && movesOn)) {
        edit(own, 'STATUS:COMPLETED');
        continue;
      }
      const day = verb === 'move' ? addDays(due.slice(0, 10), days) : RULES[rule](due.slice(0, 10));
      edit(own, dueLine(day, due.slice(11, 16), movesOn ? '01' : '00'), 'DTSTART');
      for (const child of held.filter(({ text }) => valueIn(text, 'related-to') === uid))
        if (verb === 'tick') edit(child, 'STATUS', 'COMPLETED', 'PERCENT-COMPLETE');
    }
    for (const { href, text, etag } of shuffled([...changed]))
      await (movesOn
        ? phone.put(href, byTasksOrg(text))
        : phone.put(href, text, { 'if-match': etag }));
  };
}

const ways = {
  'the web': onWeb,
  'an imported file': throughFile,
  'an app that completes': inApp({ movesOn: false }),
  'an app that moves on': inApp({ movesOn: true }),
};

for (let seed = 1; seed <= Number(process.env.TICK_SEEDS ?? 3); seed += 1) {
  test(`the same ticks, skips and moves leave the same open todos, with seed ${seed}`, async (t) => {
    const random = seededRandom(seed * 104_729);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const shuffled = (items) =>
      items
        .map((item) => ({ item, place: random() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item);
    const server = { ...(await startInMarch(t)), shuffled };
    const { web, phone, clock } = server;
    const due = (day) => dueLine(day, pick(['', '09:30']));
    const rule = () => `RRULE:${pick(Object.keys(RULES))}`;
    const family = {
      Bag: [due('2027-03-09')],
      Keys: [],
      Bins: [due('2027-03-11'), rule()],
      Chores: [due('2027-03-10'), rule()],
    };
    const lists = {};
    for (const way in ways) {
      const { id } = (lists[way] = await web.addList(way));
      for (const [title, lines] of shuffled(Object.entries(family))) {
        const link = title === 'Chores' ? [] : [`RELATED-TO:Chores${id}`];
        await phone.put(
          phone.pathOf({ id }) + title,
          task(title + id, `SUMMARY:${title}`, ...lines, ...link),
        );
      }
    }

    const story = [];
    for (let count = 0; count < 7; count += 1) {
      clock.now += HOUR;
      const open = await openTodos(web, lists['the web']);
      const round = Object.keys(family).flatMap((title) => {
        const todo = open.find((each) => each.title === title);
        // A second move could end on a date of the series, which from an app is a tick.
        const verbs = todo?.repeat ? ['tick', 'skip', todo.movedFrom ? 'tick' : 'move'] : ['tick'];
        return todo && random() < 0.7 ? { title, verb: pick(verbs), days: pick([-1, 1, 2]) } : [];
      });
      story.push(round.map(({ title, verb }) => `${verb} ${title}`).join(', '));
      let expected;
      for (const [way, play] of Object.entries(ways)) {
        await play(server, lists[way], round);
        const seen = await openOnWeb(web, lists[way]);
        expected ??= seen;
        assert.deepEqual({ way, story, seen }, { way, story, seen: expected });
        // A file does not link occurrences, so apps also get the subtodos that stayed under a done one.
        if (play === throughFile) continue;
        const served = await openInApp(phone, phone.pathOf(lists[way]));
        assert.deepEqual({ way, story, served }, { way, story, served: expected });
      }
    }
  });
}
