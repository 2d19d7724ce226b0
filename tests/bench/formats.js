// The same number of todos as each kind of file.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { workbookOf, zipOf } from '../support/archives.js';
import { root } from '../support/command.js';
import { scratchFile } from '../support/scratch.js';

const each = (count, make) =>
  Array.from({ length: count }, (_, at) => make(`Water the plants in room ${at}`, at));
const lines = (count, make) => each(count, make).join('\n');
const [DAY, TIME] = ['2031-03-14', '2031-03-14T09:00:00.000Z'];
const sheet = (count) =>
  `Title,Notes,Due,Done,Tags\n${lines(count, (title, at) => `${title},A line of notes,${DAY},${at % 2},home`)}`;

export const files = {
  CSV: sheet,
  'todo.txt': (count) => lines(count, (title) => `(A) ${title} @home due:${DAY}`),
  'Google Tasks': (count) =>
    JSON.stringify({
      kind: 'tasks#tasks',
      items: each(count, (title, id) => ({ id, title, status: 'needsAction', due: TIME })),
    }),
  Trello: (count) =>
    JSON.stringify({
      name: 'Board',
      lists: [{ id: 'a', name: 'Next' }],
      cards: each(count, (name, id) => ({
        id,
        name,
        idList: 'a',
        pos: id,
        due: TIME,
        labels: [{ name: 'home' }],
      })),
    }),
  Vikunja: (count) =>
    JSON.stringify([
      {
        id: 1,
        title: 'Home',
        tasks: each(count, (title, id) => ({
          id,
          title,
          description: '<p>Notes</p>',
          due_date: TIME,
        })),
      },
    ]),
  'other JSON': (count) =>
    JSON.stringify(each(count, (title) => ({ title, notes: 'Notes', due: DAY }))),
  Excel: (count) =>
    workbookOf({
      Jobs: [['Title', 'Notes', 'Due'], ...each(count, (title) => [title, 'Notes', new Date(DAY)])],
    }),
  Obsidian: (count) => lines(count, (title) => `- [ ] ${title} #home ⏫ 📅 ${DAY}`),
  Org: (count) => lines(count, (title) => `* TODO ${title} :home:\n  DEADLINE: <${DAY} Fri>`),
  TaskPaper: (count) => `Home:\n${lines(count, (title) => `\t- ${title} @due(${DAY})`)}`,
  zip: (count) =>
    zipOf(Object.fromEntries(each(10, (_, at) => [`List ${at}.csv`, sheet(count / 10)]))),
};

/** The seconds and the most MB of `ticklist import`. */
export async function byCommand(content) {
  const file = scratchFile();
  writeFileSync(file, content);
  const began = performance.now();
  const child = spawn(
    process.execPath,
    [`${root}server/launch.js`, 'import', file, '--database', scratchFile()],
    { stdio: 'ignore' },
  );
  let peak = 0;
  const watch = setInterval(() => {
    const [, kB = 0] =
      /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8')) ?? [];
    peak = Math.max(peak, (kB * 1024) / 1e6);
  }, 100);
  const [code] = await once(child, 'exit');
  clearInterval(watch);
  assert.equal(code, 0);
  return { seconds: (performance.now() - began) / 1000, peak };
}
