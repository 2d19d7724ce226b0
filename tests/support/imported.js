import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { startServer } from './server.js';

/** A small made-up file that stands for a kind which is easily misread. */
export const edgeCase = (name) =>
  readFileSync(new URL(`../fixtures/edge-cases/${name}`, import.meta.url));

function lineOf(
  {
    depth = 0,
    status,
    title,
    dueAt,
    repeat,
    repeatFrom,
    priority,
    labels,
    reminders = [],
    description,
    comments = [],
  },
  place,
) {
  const facts = [
    dueAt,
    repeat && repeat + (repeatFrom === 'due' ? '' : '!'),
    priority && `p${priority}`,
    ...labels.map((label) => `@${label}`),
    ...reminders.map(({ at, minutesBefore }) => `rings ${at ?? minutesBefore}`),
    place,
    description.replaceAll(/\n+/g, ' ¶ '),
    ...comments.map(({ text }) => `says ${text}`),
  ];
  return `${' '.repeat(depth)}${status === 'complete' ? 'x' : '-'} ${[title, ...facts].filter(Boolean).join(' | ')}`;
}

/** Imports files for a user in Berlin, one at a time. Each todo comes as a line, in the lists' own order. */
export async function startImporting(t) {
  const api = await (await startServer(t)).signUp('Ada');
  async function imported(file, fields) {
    const sent = typeof file === 'string' || Buffer.isBuffer(file) ? file : JSON.stringify(file);
    const { format, encoding, warnings } = await api.import(sent, fields);
    const { lists } = (await api.get('/export')).json;
    const lines = [];
    for (const { id, name, sections } of lists) {
      for (const todo of (await api.get(`/export?listId=${id}&sortBy=position`)).json.todos) {
        const section = sections.find((each) => each.id === todo.sectionId);
        lines.push(
          lineOf(
            todo,
            [name !== 'Inbox' && `#${name}`, section && `/${section.name}`]
              .filter(Boolean)
              .join(''),
          ),
        );
        lines.push(...todo.subTodos.map((sub) => lineOf(sub)));
      }
    }
    assert.equal((await api.import(sent, { ...fields, dryRun: 'true' })).todos, 0);
    await api.ok('POST', '/undo');
    assert.deepEqual(await api.titles(), []);
    return { format, encoding, lines, said: warnings.map(({ message }) => message).join('\n') };
  }
  return { api, imported };
}
