import assert from 'node:assert/strict';
import ICAL from 'ical.js';
import { childOf, childrenOf, readXml } from '../../server/formats/caldav/xml.ts';
import { Client } from './client.js';
import { startServer } from './server.js';

const SPACES =
  'xmlns:d="DAV:" xmlns:c="urn:ietf:params:xml:ns:caldav" xmlns:cs="http://calendarserver.org/ns/" xmlns:a="http://apple.com/ns/ical/"';

export const xml = (root, content) =>
  `<?xml version="1.0"?><${root} ${SPACES}>${content}</${root}>`;
export const byText = (a, b) => String(a).localeCompare(b);
export const props = (...names) => `<d:prop>${names.map((name) => `<${name}/>`).join('')}</d:prop>`;
export const basic = (name, secret) =>
  `Basic ${Buffer.from(`${name}:${secret}`).toString('base64')}`;

export function calendarOf(...lines) {
  return [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//A phone//EN',
    ...lines,
    'END:VCALENDAR',
    '',
  ].join('\r\n');
}

export const vtodo = (uid, ...lines) => [
  'BEGIN:VTODO',
  `UID:${uid}`,
  'DTSTAMP:20310312T080000Z',
  ...lines,
  'END:VTODO',
];
export const task = (uid, ...lines) => calendarOf(...vtodo(uid, ...lines));

/** A resource's one VTODO, as ical.js reads it. */
export function parseTask(text) {
  const tasks = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vtodo');
  assert.equal(tasks.length, 1);
  return tasks[0];
}

export const valueIn = (text, name) => parseTask(text).getFirstPropertyValue(name)?.toString();

/** As a client edits: the task's lines of these names go, and these come. `NAME` alone only removes. */
export function edited(text, ...lines) {
  const names = new Set(lines.map((line) => /^[^;:]+/.exec(line)[0]));
  const [, head, own, rest] =
    /^([^]*?BEGIN:VTODO\r\n)([^]*?)((?:BEGIN:VALARM|END:VTODO)[^]*)$/.exec(text);
  const kept = own.split(/\r\n(?! )/).filter((line) => line && !names.has(/^[^;:]+/.exec(line)[0]));
  return `${head}${[...kept, ...lines.filter((line) => line.includes(':'))].join('\r\n')}\r\n${rest}`;
}

const statusIn = (node) => Number(childOf(node, 'd:status')?.text.split(' ')[1]) || undefined;

/** Each response with its `href`, its `status`, and each property's node and status. */
export function multistatus({ status, text }) {
  assert.equal(status, 207, text);
  const root = readXml(text);
  const responses = childrenOf(root, 'd:response').map((node) => {
    const response = {
      href: childOf(node, 'd:href').text,
      status: statusIn(node),
      found: {},
      statuses: {},
    };
    for (const propstat of childrenOf(node, 'd:propstat')) {
      for (const property of childOf(propstat, 'd:prop').children) {
        response.statuses[property.name] = statusIn(propstat);
        if (statusIn(propstat) === 200) response.found[property.name] = property;
      }
    }
    return {
      ...response,
      etag: response.found['d:getetag']?.text,
      text: response.found['c:calendar-data']?.text,
    };
  });
  return Object.assign(responses, { token: childOf(root, 'd:sync-token')?.text });
}

/** The status of a refusal, and the precondition that it names. */
export function refusal({ status, text }) {
  const [first] = readXml(text).children;
  return first.name.startsWith('{') ? `${status}` : `${status} ${first.name}`;
}

/** A CalDAV client. Its paths are as the server gives them, with the base path. */
export class Dav {
  constructor(url, name, secret) {
    Object.assign(this, { url, name, secret, base: new URL(url).pathname.replace(/\/$/, '') });
    this.client = new Client(new URL(url).origin, { authorization: basic(name, secret) });
    this.home = `${this.base}/dav/lists/`;
  }

  static async of(user, name, scope = 'write') {
    return new Dav(user.url, name, (await user.token(scope)).issued.secret);
  }

  pathOf = (list) => `${this.home}ticklist-${list.id}/`;

  send(method, path, body, headers = {}) {
    const type = method === 'PUT' ? 'text/calendar' : 'application/xml';
    return this.client.with({ 'content-type': type, ...headers }).send(method, path, body);
  }

  async propfind(path, depth, ...names) {
    return multistatus(
      await this.send('PROPFIND', path, xml('d:propfind', props(...names)), { depth }),
    );
  }

  async get(path) {
    const { status, text, headers } = await this.send('GET', path);
    assert.equal(status, 200, text);
    return { text, etag: headers.etag };
  }

  async put(path, text, headers) {
    const answer = await this.send('PUT', path, text, headers);
    assert.ok(answer.status === 201 || answer.status === 204, `${answer.status} ${answer.text}`);
    return answer;
  }

  async edit(path, ...lines) {
    const { text, etag } = await this.get(path);
    return this.put(path, edited(text, ...lines), { 'if-match': etag });
  }

  askSync(path, token = '', limit) {
    const most = limit ? `<d:limit><d:nresults>${limit}</d:nresults></d:limit>` : '';
    const body = `<d:sync-token>${token}</d:sync-token><d:sync-level>1</d:sync-level>${most}${props('d:getetag', 'c:calendar-data')}`;
    return this.send('REPORT', path, xml('d:sync-collection', body));
  }

  async sync(path, token, limit) {
    return multistatus(await this.askSync(path, token, limit));
  }

  askQuery(path, tests = '') {
    const filter = `<c:filter><c:comp-filter name="VCALENDAR"><c:comp-filter name="VTODO">${tests}</c:comp-filter></c:comp-filter></c:filter>`;
    return this.send(
      'REPORT',
      path,
      xml('c:calendar-query', props('d:getetag', 'c:calendar-data') + filter),
      { depth: '1' },
    );
  }

  async query(path, tests) {
    return multistatus(await this.askQuery(path, tests));
  }

  async multiget(path, hrefs) {
    const body =
      props('d:getetag', 'c:calendar-data') +
      hrefs.map((href) => `<d:href>${href}</d:href>`).join('');
    return multistatus(await this.send('REPORT', path, xml('c:calendar-multiget', body)));
  }

  async titled(path, title) {
    return (await this.query(path)).find(({ text }) => valueIn(text, 'summary') === title);
  }
}

/** A user with a list, and a client of theirs. */
export async function startWithPhone(t, settings) {
  const server = await startServer(t, settings);
  const web = await server.signUp('Ann');
  const [list, phone] = [await web.addList('Home'), await Dav.of(web, 'Ann')];
  const add = (title, fields) => web.add(title, { listId: list.id, ...fields });
  const todos = () => web.todos(`/lists/${list.id}?subTodos=true&sortBy=id&orderBy=asc`);
  return { ...server, web, list, phone, path: phone.pathOf(list), add, todos };
}
