// How keep.js asks the release 0002-outline, and release-0002.test.js this version.

const TOO_LONG = 'x'.repeat(100_001);

/** A sync token starts with a mark of its database, and each copy gets a new one on purpose. */
const MARK = /urn:ticklist:sync:\w+/g;

async function marksAt(client, path) {
  const body = '<propfind xmlns="DAV:"><prop><sync-token/></prop></propfind>';
  return (await client.with({ depth: '0' }).send('PROPFIND', path, body)).text.match(MARK);
}

/**
 * Sends requests that are written as `who METHOD path body`. A word such as `<invite>` stands for
 * one of the `secrets`. An answer names no port or mark, since those differ from run to run.
 */
export function askerOf(server, { people, secrets }) {
  const words = { ...secrets, long: TOO_LONG };
  return async function ask(request) {
    const filled = request.replaceAll(/<(\w+)>/g, (word, name) => words[name] ?? word);
    const [, who, method, path, body] = /^(\S+) (\S+) (\S+)(?: (.*))?$/s.exec(filled);
    const client = server.visitor().with(people[who]);
    const [mark] = method === 'REPORT' ? await marksAt(client, path) : [];
    const sent = mark ? body.replaceAll(MARK, mark) : body;
    const { status, text, json } = await client.send(method, path, sent);
    const plain = text
      .replaceAll(new URL(server.url).host, 'ticklist.test')
      .replaceAll(MARK, 'mark');
    return json ? { status, ...JSON.parse(plain) } : { status, text: plain };
  };
}

export async function answersTo(ask, requests) {
  const answers = {};
  for (const request of requests) answers[request] = await ask(request);
  return answers;
}

/** All that an undo can change, as records by name. */
export async function stateOf(ask) {
  const state = {};
  for (const who of ['ada', 'bo']) {
    const get = async (path) => (await ask(`${who} GET ${path}`)).payload;
    const { lists } = await get('/lists');
    const { todos } = await get('/todos?subTodos=true&sortBy=position&limit=500');
    const trash = (await get('/trash')).todos;
    for (const list of lists) state[`${who}'s list ${list.id}`] = list;
    for (const todo of [...todos, ...trash]) state[`todo ${todo.id}`] ??= todo;
    const ids = (records) => records.map(({ id }) => id).join();
    state[who] = { lists: ids(lists), todos: ids(todos), trash: ids(trash) };
    state[`${who}'s labels`] = await get('/labels');
    if (who === 'ada' && lists.some(({ name }) => name === 'Trip'))
      state.sections = await get('/lists/5/sections');
  }
  return state;
}

/** The fields that differ, by record. A record that is gone is null, and fields that are gone are `lost`. */
export function changesBetween(before, after) {
  const changes = {};
  for (const name in before) if (!after[name]) changes[name] = null;
  for (const [name, record] of Object.entries(after)) {
    const fields = Object.entries(record).filter(
      ([field, value]) => JSON.stringify(value) !== JSON.stringify(before[name]?.[field]),
    );
    const lost = Object.keys(before[name] ?? {}).filter((field) => !(field in record));
    if (lost.length > 0) fields.push(['lost', lost]);
    if (fields.length > 0) changes[name] = Object.fromEntries(fields);
  }
  return changes;
}

export function applyChanges(state, changes) {
  for (const [name, fields] of Object.entries(changes)) {
    const { lost = [], ...record } = { ...state[name], ...fields };
    for (const field of lost) delete record[field];
    if (fields) state[name] = record;
    else delete state[name];
  }
}

/** What the channels get in each later round of reminders. */
export async function sentLater(server, { receiver, box }, roundAt) {
  const sent = {};
  for (const time of ['12T16:30', '12T18:00', '13T08:00', '14T09:00']) {
    await roundAt(server, `2031-03-${time}`);
    const posts = receiver.requests.splice(0);
    sent[time] = [
      ...posts.map(
        ({ topic, headers, title, message }) =>
          `${topic} ${headers.authorization} ${title}: ${message}`,
      ),
      ...box.mails.splice(0).map(({ recipients, subject }) => `${recipients.join()} ${subject}`),
    ].toSorted((a, b) => a.localeCompare(b));
  }
  return sent;
}

/** JSON with an entry a line. A todo is in many answers, so it is written once and then named. */
export function pack(parts) {
  const todos = new Map();
  function named(_, value) {
    if (!value?.uid || !value.title) return value;
    const text = JSON.stringify(value);
    if (!todos.has(text)) todos.set(text, `@todo ${todos.size}`);
    return todos.get(text);
  }
  const linesOf = (part, replacer) =>
    Object.entries(part)
      .map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value, replacer)}`)
      .join(',\n');
  const written = Object.entries(parts).map(
    ([name, part]) => `"${name}": {\n${linesOf(part, named)}\n}`,
  );
  const table = [...todos].map(([text, name]) => `"${name}": ${text}`).join(',\n');
  return `{\n${written.join(',\n')},\n"todos": {\n${table}\n}\n}\n`;
}

export function unpack(text) {
  const { todos } = JSON.parse(text);
  return JSON.parse(text, (_, value) =>
    typeof value === 'string' && value.startsWith('@todo ') ? todos[value] : value,
  );
}
