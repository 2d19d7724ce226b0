import { readFileSync } from 'node:fs';
import { startWithPhone, valueIn } from './dav.js';

/** A file of tests/fixtures/caldav, with the line ends that an app sends. */
export function input(name) {
  const file = new URL(`../fixtures/caldav/${name}.ics`, import.meta.url);
  return readFileSync(file, 'utf8').replaceAll(/\r?\n/g, '\r\n');
}

export const byTasksOrg = (text) =>
  text.replace(/^PRODID:.*/m, 'PRODID:+//IDN tasks.org//android-140000//EN');

export const isOpenTask = (text) => !/^(COMPLETED|CANCELLED)$/.test(valueIn(text, 'status') ?? '');

/** A list's open tasks as an app gets them, such as "Bins 2027-03-08 under Chores 2027-03-08". */
export async function openInApp(phone, path) {
  const texts = (await phone.query(path)).map(({ text }) => text);
  // A time that Tasks.org wrote is served back with its second.
  const dueIn = (text) => valueIn(text, 'due')?.replace(/:01$/, ':00');
  const name = (text) => [valueIn(text, 'summary'), dueIn(text)].filter(Boolean).join(' ');
  return texts
    .filter(isOpenTask)
    .map((text) => {
      const parent = texts.find((each) => valueIn(each, 'uid') === valueIn(text, 'related-to'));
      return name(text) + (parent ? ` under ${name(parent)}` : '');
    })
    .sort();
}

/** A list's open todos, without those under a done one. */
export async function openTodos(web, list) {
  const all = await web.todos(`/lists/${list.id}?subTodos=true&status=incomplete`);
  const parentOf = ({ parentId }) => all.find(({ id }) => id === parentId);
  const isShown = (todo) => todo && (!todo.parentId || isShown(parentOf(todo)));
  return all.filter(isShown).map((todo) => ({ ...todo, parent: parentOf(todo) }));
}

/** The same as `openInApp`, as the web has them. */
export async function openOnWeb(web, list) {
  const name = ({ title, dueAt }) => [title, dueAt?.slice(0, 19)].filter(Boolean).join(' ');
  return (await openTodos(web, list))
    .map((todo) => name(todo) + (todo.parent ? ` under ${name(todo.parent)}` : ''))
    .sort();
}

/** A user with a phone on Monday 1 March 2027, the day of those files. */
export async function startInMarch(t) {
  const started = await startWithPhone(t);
  const { clock, web, list, phone, path } = started;
  clock.now = Date.parse('2027-03-01T10:00:00+01:00');
  const put = (text, headers) => phone.put(path + /^UID:(.*)/m.exec(text)[1], text, headers);
  const find = async (title) => (await openTodos(web, list)).find((todo) => todo.title === title);
  const tick = async (title) => web.ok('PUT', `/todos/${(await find(title)).id}/complete`);
  return { ...started, put, find, tick };
}
