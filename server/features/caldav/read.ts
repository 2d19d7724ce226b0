// GET, PROPFIND and REPORT.
import { testFor } from '../../formats/resource/filter.ts';
import { Unmet } from '../../formats/resource/refusals.ts';
import { childOf, childrenOf, type Node, tag } from '../../formats/resource/xml.ts';
import { inBatches } from '../../runtime/batches.ts';
import { HttpError } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import type { Calendar } from '../../store/caldav/calendars.ts';
import { idsByName } from '../../store/caldav/lookups.ts';
import { idsOf } from '../../store/lists.ts';
import { changedFrom } from '../../store/sync-counters.ts';
import { nothingHere } from './addresses.ts';
import { xmlBody } from './bodies.ts';
import { calendarsOf, openCalendar } from './calendars.ts';
import { rememberFetched } from './last-fetched.ts';
import { type Asked, askedIn, described, sendMultistatus, statusOf } from './multistatus.ts';
import { checkPreconditions } from './preconditions.ts';
import { aboveCalendars, CALENDAR_TYPE, ofCalendar, ofResource, REPORTS } from './properties.ts';
import type { DavRequest } from './request.ts';
import { type Resource, resourceNamed, resourcesOf, type Source } from './resources.ts';
import { changesSince } from './sync.ts';

const sourceOf = ({ db, user }: DavRequest, { id }: Calendar): Source => ({
  db,
  userId: user.id,
  listId: id,
});

export async function get(request: DavRequest): Promise<void> {
  const { ctx, address } = request;
  const calendar = address.segment === undefined ? undefined : await openCalendar(request);
  if (!calendar || !address.name) {
    ctx.body = 'This is Ticklist’s CalDAV address. Give it to a task app.\n';
    return;
  }
  const resource = await resourceNamed(sourceOf(request, calendar), address.name);
  if (!resource) throw nothingHere();
  ctx.etag = resource.etag;
  checkPreconditions(request.client, resource, { isRead: true });
  if (ctx.method === 'GET') rememberFetched(request.client, resource);
  ctx.type = CALENDAR_TYPE;
  ctx.body = resource.text;
}

/** The resource that the address names, or all in its calendar. */
async function idsAt({ db, address: { name } }: DavRequest, calendar: Calendar): Promise<number[]> {
  if (!name) return idsOf(await changedFrom(db, calendar.id, { counter: 0, id: 0 }));
  const ids = (await idsByName(db, calendar.id, [name])).get(name);
  if (!ids) throw nothingHere();
  return ids;
}

async function* describeEach(
  request: DavRequest,
  calendar: Calendar,
  ids: number[],
  asked: Asked,
  isWanted: (resource: Resource) => boolean = () => true,
): AsyncGenerator<string> {
  for await (const resources of resourcesOf(sourceOf(request, calendar), ids)) {
    let text = '';
    for (const resource of resources) {
      const path = request.addresses.of(calendar.segment, resource.name);
      await pace();
      if (!isWanted(resource)) continue;
      text += described(path, ofResource(request, calendar, resource), asked);
      if (asked.names.includes('c:calendar-data')) rememberFetched(request.client, resource);
    }
    yield text;
  }
}

async function* describe(
  request: DavRequest,
  asked: Asked,
  isDeep: boolean,
): AsyncGenerator<string> {
  const { ctx, address, addresses } = request;
  const itself = (calendar: Calendar): string =>
    described(addresses.of(calendar.segment), ofCalendar(request, calendar), asked);
  if (address.segment !== undefined) {
    const calendar = await openCalendar(request);
    if (!address.name) yield itself(calendar);
    if (address.name || isDeep)
      yield* describeEach(request, calendar, await idsAt(request, calendar), asked);
    return;
  }
  yield described(ctx.path.replace(/\/?$/, '/'), aboveCalendars(request, address.kind), asked);
  for (const kind of isDeep && address.kind === 'root' ? (['principal', 'home'] as const) : [])
    yield described(addresses[kind], aboveCalendars(request, kind), asked);
  for (const calendar of isDeep && address.kind === 'home' ? await calendarsOf(request) : []) {
    yield itself(calendar);
    await pace();
  }
}

export async function propfind(request: DavRequest): Promise<void> {
  // RFC 4918 reads no Depth as infinity, and those who leave it out mean one thing.
  const depth = request.ctx.get('Depth').toLowerCase() || '0';
  if (!/^(0|1|infinity)$/.test(depth)) throw new HttpError(400, 'Depth must be 0 or 1.');
  if (depth === 'infinity' && !request.address.name)
    throw new Unmet(403, 'd:propfind-finite-depth', 'Depth must be 0 or 1.');
  const asked = askedIn(await xmlBody(request, /^d:propfind$/));
  await sendMultistatus(request.ctx, describe(request, asked, depth === '1'));
}

async function* query(
  request: DavRequest,
  calendar: Calendar,
  report: Node,
): AsyncGenerator<string> {
  const test = testFor(report, request.moment.zone);
  yield* describeEach(request, calendar, await idsAt(request, calendar), askedIn(report), test);
}

async function* multiget(
  request: DavRequest,
  calendar: Calendar,
  report: Node,
): AsyncGenerator<string> {
  const { db, addresses } = request;
  const [asked, seen] = [askedIn(report), new Set<number>()];
  for (const paths of inBatches(childrenOf(report, 'd:href').map(({ text }) => text.trim()))) {
    const names = paths.map((path) => {
      const address = addresses.read(
        path.includes('/') ? path : addresses.of(calendar.segment) + path,
      );
      return (address?.segment === calendar.segment && address.name) || '';
    });
    const found = await idsByName(db, calendar.id, names);
    const ids = [...found.values()].flat().filter((id) => !seen.has(id));
    for (const id of ids) seen.add(id);
    yield* describeEach(request, calendar, ids, asked);
    yield paths.map((path, at) => (found.has(names[at]!) ? '' : statusOf(path, 404))).join('');
    await pace();
  }
}

async function* sync(
  request: DavRequest,
  calendar: Calendar,
  report: Node,
): AsyncGenerator<string> {
  const pathOf = (name?: string): string => request.addresses.of(calendar.segment, name);
  const limit = childOf(childOf(report, 'd:limit'), 'd:nresults')?.text.trim();
  if (limit !== undefined && !/^[1-9]\d{0,14}$/.test(limit))
    throw new HttpError(400, 'nresults must be a whole number from 1.');
  const since = childOf(report, 'd:sync-token')?.text.trim() ?? '';
  const { ids, gone, token, isCut } = await changesSince(
    request.db,
    calendar,
    since,
    Number(limit ?? Infinity),
  );
  yield* describeEach(request, calendar, ids, askedIn(report));
  for (const names of inBatches(gone)) {
    yield names.map((name) => statusOf(pathOf(name), 404)).join('');
    await pace();
  }
  if (isCut) yield statusOf(pathOf(), 507, 'd:number-of-matches-within-limits');
  yield tag('d:sync-token', token);
}

export async function report(request: DavRequest): Promise<void> {
  const report = await xmlBody(request, /./);
  if (!report) throw new HttpError(400, 'A REPORT needs a body.');
  const answer = [query, multiget, sync][REPORTS.indexOf(report.name)];
  const { segment, name } = request.address;
  if (!answer || !segment || (name && answer === sync))
    throw new Unmet(
      403,
      'd:supported-report',
      'A list answers calendar-query, calendar-multiget and sync-collection.',
    );
  await sendMultistatus(request.ctx, answer(request, await openCalendar(request), report));
}
