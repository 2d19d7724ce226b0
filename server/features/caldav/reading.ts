// GET, PROPFIND and REPORT.
import { testFor } from '../../formats/resource/filter.ts';
import { Unmet } from '../../formats/resource/refusals.ts';
import { childOf, childrenOf, type Node, tag } from '../../formats/resource/xml.ts';
import { inBatches } from '../../runtime/batches.ts';
import { Refusal } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import { changedFrom } from '../../store/counters.ts';
import { idsOf } from '../../store/lists.ts';
import { nothingHere } from './addresses.ts';
import { xmlBody } from './bodies.ts';
import { type Calendar, calendarsOf, openCalendar } from './calendars.ts';
import { noteFetched } from './fetched.ts';
import { type Asked, askedIn, described, sendMultistatus, statusOf } from './multistatus.ts';
import { checkPreconditions } from './preconditions.ts';
import { aboveCalendars, CALENDAR_TYPE, ofCalendar, ofResource, REPORTS } from './properties.ts';
import { idsByName, type Resource, resourceNamed, resourcesOf, type Source } from './resources.ts';
import { changesSince } from './sync.ts';
import type { DavVisit } from './visit.ts';

const sourceOf = ({ db, user }: DavVisit, { id }: Calendar): Source => ({
  db,
  userId: user.id,
  listId: id,
});

export async function get(visit: DavVisit): Promise<void> {
  const { ctx, address } = visit;
  const calendar = address.segment === undefined ? undefined : await openCalendar(visit);
  if (!calendar || !address.name) {
    ctx.body = 'This is Ticklist’s CalDAV address. Give it to a task app.\n';
    return;
  }
  const resource = await resourceNamed(sourceOf(visit, calendar), address.name);
  if (!resource) throw nothingHere();
  ctx.etag = resource.etag;
  checkPreconditions(ctx, resource);
  if (ctx.method === 'GET') noteFetched(visit, resource);
  ctx.type = CALENDAR_TYPE;
  ctx.body = resource.text;
}

/** The resource that the address names, or all in its calendar. */
async function idsAt({ db, address: { name } }: DavVisit, calendar: Calendar): Promise<number[]> {
  if (!name) return idsOf(await changedFrom(db, calendar.id, { counter: 0, id: 0 }));
  const ids = (await idsByName(db, calendar.id, [name])).get(name);
  if (!ids) throw nothingHere();
  return ids;
}

async function* describeEach(
  visit: DavVisit,
  calendar: Calendar,
  ids: number[],
  asked: Asked,
  isWanted: (resource: Resource) => boolean = () => true,
): AsyncGenerator<string> {
  for await (const resources of resourcesOf(sourceOf(visit, calendar), ids)) {
    let text = '';
    for (const resource of resources) {
      const path = visit.addresses.of(calendar.segment, resource.name);
      await pace();
      if (!isWanted(resource)) continue;
      text += described(path, ofResource(visit, calendar, resource), asked);
      if (asked.names.includes('c:calendar-data')) noteFetched(visit, resource);
    }
    yield text;
  }
}

async function* describe(visit: DavVisit, asked: Asked, isDeep: boolean): AsyncGenerator<string> {
  const { ctx, address, addresses } = visit;
  const itself = (calendar: Calendar): string =>
    described(addresses.of(calendar.segment), ofCalendar(visit, calendar), asked);
  if (address.segment !== undefined) {
    const calendar = await openCalendar(visit);
    if (!address.name) yield itself(calendar);
    if (address.name || isDeep)
      yield* describeEach(visit, calendar, await idsAt(visit, calendar), asked);
    return;
  }
  yield described(ctx.path.replace(/\/?$/, '/'), aboveCalendars(visit, address.kind), asked);
  for (const kind of isDeep && address.kind === 'root' ? (['principal', 'home'] as const) : [])
    yield described(addresses[kind], aboveCalendars(visit, kind), asked);
  for (const calendar of isDeep && address.kind === 'home' ? await calendarsOf(visit) : []) {
    yield itself(calendar);
    await pace();
  }
}

export async function propfind(visit: DavVisit): Promise<void> {
  // RFC 4918 reads no Depth as infinity, and those who leave it out mean one thing.
  const depth = visit.ctx.get('Depth').toLowerCase() || '0';
  if (!/^(0|1|infinity)$/.test(depth)) throw new Refusal(400, 'Depth must be 0 or 1.');
  if (depth === 'infinity' && !visit.address.name)
    throw new Unmet(403, 'd:propfind-finite-depth', 'Depth must be 0 or 1.');
  const asked = askedIn(await xmlBody(visit, /^d:propfind$/));
  await sendMultistatus(visit.ctx, describe(visit, asked, depth === '1'));
}

async function* query(visit: DavVisit, calendar: Calendar, request: Node): AsyncGenerator<string> {
  const test = testFor(request, visit.moment.zone);
  yield* describeEach(visit, calendar, await idsAt(visit, calendar), askedIn(request), test);
}

async function* multiget(
  visit: DavVisit,
  calendar: Calendar,
  request: Node,
): AsyncGenerator<string> {
  const { db, addresses } = visit;
  const [asked, seen] = [askedIn(request), new Set<number>()];
  for (const paths of inBatches(childrenOf(request, 'd:href').map(({ text }) => text.trim()))) {
    const names = paths.map((path) => {
      const address = addresses.read(
        path.includes('/') ? path : addresses.of(calendar.segment) + path,
      );
      return (address?.segment === calendar.segment && address.name) || '';
    });
    const found = await idsByName(db, calendar.id, names);
    const ids = [...found.values()].flat().filter((id) => !seen.has(id));
    for (const id of ids) seen.add(id);
    yield* describeEach(visit, calendar, ids, asked);
    yield paths.map((path, at) => (found.has(names[at]!) ? '' : statusOf(path, 404))).join('');
    await pace();
  }
}

async function* sync(visit: DavVisit, calendar: Calendar, request: Node): AsyncGenerator<string> {
  const pathOf = (name?: string): string => visit.addresses.of(calendar.segment, name);
  const limit = childOf(childOf(request, 'd:limit'), 'd:nresults')?.text.trim();
  if (limit !== undefined && !/^[1-9]\d{0,14}$/.test(limit))
    throw new Refusal(400, 'nresults must be a whole number from 1.');
  const since = childOf(request, 'd:sync-token')?.text.trim() ?? '';
  const { ids, gone, token, isCut } = await changesSince(
    visit.db,
    calendar,
    since,
    Number(limit ?? Infinity),
  );
  yield* describeEach(visit, calendar, ids, askedIn(request));
  for (const names of inBatches(gone)) {
    yield names.map((name) => statusOf(pathOf(name), 404)).join('');
    await pace();
  }
  if (isCut) yield statusOf(pathOf(), 507, 'd:number-of-matches-within-limits');
  yield tag('d:sync-token', token);
}

export async function report(visit: DavVisit): Promise<void> {
  const request = await xmlBody(visit, /./);
  if (!request) throw new Refusal(400, 'A REPORT needs a body.');
  const answer = [query, multiget, sync][REPORTS.indexOf(request.name)];
  const { segment, name } = visit.address;
  if (!answer || !segment || (name && answer === sync))
    throw new Unmet(
      403,
      'd:supported-report',
      'A list answers calendar-query, calendar-multiget and sync-collection.',
    );
  await sendMultistatus(visit.ctx, answer(visit, await openCalendar(visit), request));
}
