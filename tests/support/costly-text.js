// Strings that are costly to normalise, fold, split or match, sent to every text field of every route.
// A test checks what becomes of them, and the benchmark how long others wait meanwhile.
import assert from 'node:assert/strict';
import { z } from 'zod';
import { zipOf } from './archives.js';
import { task } from './dav.js';
import { seededRandom } from './random.js';

/** Each is repeated after one letter. The first four are marks that normalising has to sort. */
const RUNS = [
  '\u0308\u0323',
  '\u1dc0\u1dca',
  '\uff9e\u0334',
  '\u0f73\u05be\u0f71',
  '\ufdfa',
  '\u200d👩',
  '\u00a0 ',
  "-a'",
  '0',
  '字',
  '\u1100\u1161',
];

/** At the limits of names, titles, words for a date, notes and a whole body. */
const LENGTHS = [60, 100, 400, 500, 4000, 100_000, 600_000];
/** An address has room for this many marks. */
const LONGEST_IN_ADDRESS = 1200;

export const costlyText = (run, length) => `a${run.repeat((length - 1) / run.length)}`;

/** With these, a request whose costly field is taken goes on to its action. */
const OTHERS = {
  title: 'A',
  description: 'B',
  text: 'C',
  name: 'Ann',
  password: 'not the password',
  label: 'a',
  type: 'Grass',
};

/** After these, the user or the records would be gone. */
const LAST = /^(GET \/events|\w+ \/logout|DELETE \/(account|todos\/:id|lists\/:id))$/;

function send(api, { method, path }, fields) {
  const url = path.replaceAll(/:\w+/g, '1');
  return method === 'GET'
    ? api.get(`${url}?${String(new URLSearchParams(fields))}`)
    : api.send(method, url, fields);
}

/** Whether a value of this JSON Schema is text that a user writes, or a list of such. */
function isText(schema) {
  const inner = [schema.items ?? [], schema.anyOf ?? [], schema.oneOf ?? []].flat();
  return (schema.type === 'string' && !schema.enum && !('const' in schema)) || inner.some(isText);
}

/** Each text field that a route declares, with the values that choose the form of its body that has it. */
function textFieldsOf(route) {
  const formsOf = (schema) =>
    schema.properties ? [schema] : (schema.allOf ?? schema.oneOf ?? schema.anyOf).flatMap(formsOf);
  const inputs = [route.query, route.body].filter(Boolean);
  return inputs
    .flatMap((input) => formsOf(z.toJSONSchema(input, { io: 'input' })))
    .flatMap(({ properties, required = [] }) => {
      const needed = required.map((name) => [
        name,
        OTHERS[name] ?? properties[name].const ?? properties[name].enum?.[0],
      ]);
      const others = { ids: [1], ...Object.fromEntries(needed.filter(([, value]) => value)) };
      return Object.keys(properties)
        .filter((name) => isText(properties[name]))
        .map((field) => ({ field, others }));
    });
}

async function sendToRoutes(api, routes, pick, tries) {
  let count = 0;
  for (const route of routes.filter(({ method, path }) => !LAST.test(`${method} ${path}`))) {
    const longest = route.method === 'GET' ? LONGEST_IN_ADDRESS : Infinity;
    for (const { field, others } of textFieldsOf(route)) {
      for (let at = 0; at < tries; at += 1) {
        // The first is the run that held a server for seconds.
        const [run, length] = at === 0 ? [RUNS[0], 60_000] : [pick(RUNS), pick(LENGTHS)];
        const text = costlyText(run, Math.min(length, longest)).toWellFormed();
        const { status } = await send(api, route, { ...others, [field]: text });
        assert.ok(status < 500, `${route.method} ${route.path}: ${field}`);
        count += 1;
      }
    }
  }
  return count;
}

async function sendAsFiles(api, dav, run) {
  const [name, note] = [costlyText(run, 20_000), costlyText(run, 90_000)];
  const list = dav.pathOf({ id: 1 });
  const match = `<c:prop-filter name="DESCRIPTION"><c:text-match collation="i;unicode-casemap">${note}</c:text-match></c:prop-filter>`;
  for (const { status } of [
    await api.upload(`Title,Notes,List,Labels,Section,${name}\n${Array(6).fill(note).join()}`),
    await api.upload(`# ${note}\n- [ ] ${note} @${note}\n`),
    await api.upload(zipOf({ [`${name.slice(0, 10_000)}.txt`]: note })),
    await dav.send(
      'PUT',
      `${list}${RUNS.indexOf(run)}.ics`,
      task(RUNS.indexOf(run), `SUMMARY:${name}`, `DESCRIPTION:${note}`, `CATEGORIES:${name}`),
    ),
    await dav.askQuery(list, match),
    await api.browser.get(`/todos?q=a`),
  ])
    assert.ok(status < 500, JSON.stringify(run));
}

/** `api` is the first user's, with no todos yet. Gives the number of requests to routes. */
export async function sendCostlyText({ api, dav, routes, tries, seed = 1 }) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  await api.add('First', { labels: ['a'], dueAt: '2040-01-01' });
  for (const run of RUNS.slice(0, tries)) await sendAsFiles(api, dav, run);
  return sendToRoutes(api, routes, pick, tries);
}
