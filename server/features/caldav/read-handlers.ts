// GET, PROPFIND and REPORT.
import { PreconditionError } from '../../formats/caldav/errors.ts';
import { testFor } from '../../formats/caldav/query-filter.ts';
import { childOf, childrenOf, tag, type XmlNode } from '../../formats/caldav/xml.ts';
import { inBatches } from '../../runtime/batches.ts';
import { HttpError } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import type { Calendar } from '../../store/caldav/calendars.ts';
import { idsByName } from '../../store/caldav/lookups.ts';
import { idsOf } from '../../store/lists.ts';
import { changedFrom } from '../../store/sync-counters.ts';
import { nothingHere } from './addresses.ts';
import { calendarsOf, openCalendar } from './calendars.ts';
import { rememberFetched } from './last-fetched.ts';
import {
  propertiesResponse,
  requestedIn,
  type RequestedProperties,
  sendMultistatus,
  statusOf,
} from './multistatus.ts';
import { checkPreconditions } from './preconditions.ts';
import {
  CALENDAR_TYPE,
  calendarProperties,
  collectionProperties,
  REPORTS,
  resourceProperties,
} from './properties.ts';
import { xmlBody } from './request-body.ts';
import type { DavRequest } from './request.ts';
import { type Resource, resourceNamed, resourcesOf, type ResourceSource } from './resources.ts';
import { changesSince } from './sync-tokens.ts';

const sourceOf = ({ db, user }: DavRequest, { id }: Calendar): ResourceSource => ({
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
  requested: RequestedProperties,
  isWanted: (resource: Resource) => boolean = () => true,
): AsyncGenerator<string> {
  for await (const resources of resourcesOf(sourceOf(request, calendar), ids)) {
    let text = '';
    for (const resource of resources) {
      const path = request.addresses.of(calendar.segment, resource.name);
      await pace();
      if (!isWanted(resource)) continue;
      text += propertiesResponse(path, resourceProperties(request, calendar, resource), requested);
      if (requested.names.includes('c:calendar-data')) rememberFetched(request.client, resource);
    }
    yield text;
  }
}

async function* describe(
  request: DavRequest,
  requested: RequestedProperties,
  isDeep: boolean,
): AsyncGenerator<string> {
  const { ctx, address, addresses } = request;
  const itself = (calendar: Calendar): string =>
    propertiesResponse(
      addresses.of(calendar.segment),
      calendarProperties(request, calendar),
      requested,
    );
  if (address.segment !== undefined) {
    const calendar = await openCalendar(request);
    if (!address.name) yield itself(calendar);
    if (address.name || isDeep)
      yield* describeEach(request, calendar, await idsAt(request, calendar), requested);
    return;
  }
  yield propertiesResponse(
    ctx.path.replace(/\/?$/, '/'),
    collectionProperties(request, address.kind),
    requested,
  );
  for (const kind of isDeep && address.kind === 'root' ? (['principal', 'home'] as const) : [])
    yield propertiesResponse(addresses[kind], collectionProperties(request, kind), requested);
  for (const calendar of isDeep && address.kind === 'home' ? await calendarsOf(request) : []) {
    yield itself(calendar);
    await pace();
  }
}

export async function propfind(request: DavRequest): Promise<void> {
  // RFC 4918 reads a missing Depth as infinity, but the clients that leave it out mean 0.
  const depth = request.ctx.get('Depth').toLowerCase() || '0';
  if (!/^(0|1|infinity)$/.test(depth)) throw new HttpError(400, 'Depth must be 0 or 1.');
  if (depth === 'infinity' && !request.address.name)
    throw new PreconditionError(403, 'd:propfind-finite-depth', 'Depth must be 0 or 1.');
  const requested = requestedIn(await xmlBody(request, /^d:propfind$/));
  await sendMultistatus(request.ctx, describe(request, requested, depth === '1'));
}

async function* query(
  request: DavRequest,
  calendar: Calendar,
  report: XmlNode,
): AsyncGenerator<string> {
  const test = testFor(report, request.moment.zone);
  yield* describeEach(request, calendar, await idsAt(request, calendar), requestedIn(report), test);
}

async function* multiget(
  request: DavRequest,
  calendar: Calendar,
  report: XmlNode,
): AsyncGenerator<string> {
  const { db, addresses } = request;
  const [requested, seen] = [requestedIn(report), new Set<number>()];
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
    yield* describeEach(request, calendar, ids, requested);
    yield paths.map((path, at) => (found.has(names[at]!) ? '' : statusOf(path, 404))).join('');
    await pace();
  }
}

async function* sync(
  request: DavRequest,
  calendar: Calendar,
  report: XmlNode,
): AsyncGenerator<string> {
  const pathOf = (name?: string): string => request.addresses.of(calendar.segment, name);
  const limit = childOf(childOf(report, 'd:limit'), 'd:nresults')?.text.trim();
  if (limit !== undefined && !/^[1-9]\d{0,14}$/.test(limit))
    throw new HttpError(400, 'nresults must be a whole number from 1.');
  const since = childOf(report, 'd:sync-token')?.text.trim() ?? '';
  const { ids, gone, token, isTruncated } = await changesSince(
    request.db,
    calendar,
    since,
    Number(limit ?? Infinity),
  );
  yield* describeEach(request, calendar, ids, requestedIn(report));
  for (const names of inBatches(gone)) {
    yield names.map((name) => statusOf(pathOf(name), 404)).join('');
    await pace();
  }
  if (isTruncated) yield statusOf(pathOf(), 507, 'd:number-of-matches-within-limits');
  yield tag('d:sync-token', token);
}

export async function report(request: DavRequest): Promise<void> {
  const report = await xmlBody(request, /./);
  if (!report) throw new HttpError(400, 'A REPORT needs a body.');
  const answer = [query, multiget, sync][REPORTS.indexOf(report.name)];
  const { segment, name } = request.address;
  if (!answer || !segment || (name && answer === sync))
    throw new PreconditionError(
      403,
      'd:supported-report',
      'A list answers calendar-query, calendar-multiget and sync-collection.',
    );
  await sendMultistatus(request.ctx, answer(request, await openCalendar(request), report));
}
