// The WebDAV properties of each kind of address.
import { COLLATIONS } from '../../formats/caldav/query-filter.ts';
import { tag, xmlText } from '../../formats/caldav/xml.ts';
import type { Calendar } from '../../store/caldav/calendars.ts';
import { storedProperties } from './calendars.ts';
import { href, type Properties } from './multistatus.ts';
import { RESOURCE_BYTES } from './request-body.ts';
import type { DavRequest } from './request.ts';
import type { Resource } from './resources.ts';
import { tokenOf } from './sync-tokens.ts';

export const CALENDAR_TYPE = 'text/calendar; charset=utf-8; component=VTODO';
export const REPORTS = ['c:calendar-query', 'c:calendar-multiget', 'd:sync-collection'];

const WRITING = ['write', 'write-properties', 'write-content', 'bind', 'unbind'];

function privileges(canWrite: boolean): string {
  const names = ['read', 'read-current-user-privilege-set', ...(canWrite ? WRITING : [])];
  return names.map((name) => tag('d:privilege', tag(`d:${name}`))).join('');
}

const mayWrite = ({ readOnly }: DavRequest, { role }: Calendar): boolean =>
  !readOnly && role !== 'viewer';

function fixed(values: Record<string, string>, stored = new Map<string, string>()): Properties {
  return new Map(
    [...stored, ...Object.entries(values)].map(([name, value]) => [name, () => value]),
  );
}

/** The root, the principal and the home each link to the others, because clients start at any of them. */
export function collectionProperties(
  { addresses, user, readOnly }: DavRequest,
  kind: string,
): Properties {
  const principal = href(addresses.principal);
  return fixed({
    'd:resourcetype': tag('d:collection') + (kind === 'principal' ? tag('d:principal') : ''),
    'd:displayname': kind === 'principal' ? xmlText(user.name ?? '') : 'Ticklist',
    'd:current-user-principal': principal,
    'd:principal-URL': principal,
    'd:owner': principal,
    'd:principal-collection-set': href(addresses.root),
    'd:current-user-privilege-set': privileges(kind === 'home' && !readOnly),
    'd:supported-report-set': '',
    'c:calendar-home-set': href(addresses.home),
    'c:calendar-user-address-set': principal,
  });
}

/** The properties that the server works out. A client may store any other. */
export function computedProperties(
  request: DavRequest,
  calendar: Calendar,
): Record<string, string> {
  const [principal, canWrite] = [href(request.addresses.principal), mayWrite(request, calendar)];
  const access = !canWrite ? 'd:read' : calendar.role === 'owner' ? 'd:not-shared' : 'd:read-write';
  return {
    'd:resourcetype': tag('d:collection') + tag('c:calendar'),
    'd:displayname': xmlText(calendar.name),
    'd:current-user-principal': principal,
    'd:owner': calendar.role === 'owner' ? principal : '',
    'd:share-access': tag(access),
    'd:current-user-privilege-set': privileges(canWrite),
    'd:supported-report-set': REPORTS.map((name) =>
      tag('d:supported-report', tag('d:report', tag(name))),
    ).join(''),
    'd:sync-token': tokenOf(calendar),
    'cs:getctag': tokenOf(calendar),
    'c:calendar-home-set': href(request.addresses.home),
    'c:supported-calendar-component-set': tag('c:comp', '', { name: 'VTODO' }),
    'c:supported-calendar-data': tag('c:calendar-data', '', {
      'content-type': 'text/calendar',
      version: '2.0',
    }),
    'c:supported-collation-set': COLLATIONS.map((name) => tag('c:supported-collation', name)).join(
      '',
    ),
    'c:max-resource-size': String(RESOURCE_BYTES),
  };
}

export function calendarProperties(request: DavRequest, calendar: Calendar): Properties {
  return fixed(computedProperties(request, calendar), storedProperties(calendar.davProperties));
}

export function resourceProperties(
  request: DavRequest,
  calendar: Calendar,
  { etag, text }: Resource,
): Properties {
  return new Map([
    ['d:resourcetype', () => ''],
    ['d:getetag', () => etag],
    ['d:getcontenttype', () => CALENDAR_TYPE],
    ['d:getcontentlength', () => String(Buffer.byteLength(text))],
    ['d:current-user-principal', () => href(request.addresses.principal)],
    ['d:current-user-privilege-set', () => privileges(mayWrite(request, calendar))],
    ['c:calendar-data', () => xmlText(text)],
  ]);
}
