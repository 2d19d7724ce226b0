import { startServer } from './server.js';

/** An owner, an editor and a viewer of the list Home, and a stranger to it. */
export async function household(t, settings) {
  const server = await startServer(t, settings);
  const people = {};
  for (const name of ['owner', 'editor', 'viewer', 'stranger'])
    people[name] = await server.signUp(name);
  const home = await people.owner.addList('Home');
  await people.owner.share(home, people.editor, 'editor');
  await people.owner.share(home, people.viewer, 'viewer');
  const add = (title, fields) => people.owner.add(title, { listId: home.id, ...fields });
  return { ...server, ...people, home, add };
}

/** All that a route gives under `name`, through all of its pages. */
export async function everyPage(client, path, name) {
  const all = [];
  for (let next = path; next;) {
    const page = await client.ok('GET', next);
    all.push(...page[name]);
    next = page.next;
  }
  return all;
}

export const activityOf = (client, path) => everyPage(client, `${path}/activity`, 'activity');

export const commentsOf = (client, { id }) =>
  everyPage(client, `/todos/${id}/comments`, 'comments');

export async function comment(client, { id }, text) {
  return (await client.ok('POST', `/todos/${id}/comments`, { text })).comment;
}

/** The sentences of a page's history, without their times. */
export async function historyOn(client, path) {
  const { text } = await client.browser.get(path);
  return [...text.matchAll(/<li id="event-\d+"[^]*?<p>([^<]*?)\s*</g)].map(([, words]) => words);
}
