// MKCALENDAR, MKCOL, PROPPATCH and DELETE of a calendar, which is a list.
import { PreconditionError } from '../../formats/caldav/errors.ts';
import { childOf, childrenOf, tag, type XmlNode, xmlText } from '../../formats/caldav/xml.ts';
import { forbidden, HttpError } from '../../runtime/errors.ts';
import { deleteList } from '../lists/actions.ts';
import { nothingHere } from './addresses.ts';
import {
  addressTaken,
  createCalendar,
  isStorable,
  type PropertyUpdates,
  updateCalendar,
} from './calendar-actions.ts';
import { findCalendar, isDefaultSegment, refuseIfArchived } from './calendars.ts';
import { checkNames, propstat, response, sendMultistatus } from './multistatus.ts';
import { computedProperties } from './properties.ts';
import { xmlBody } from './request-body.ts';
import { type DavRequest, inChange } from './request.ts';

const NAME = 'd:displayname';

/** Each property that a request names, with what it is set to, or null if it is removed. */
function updatesIn(request: XmlNode | undefined): PropertyUpdates {
  const instructions = (request?.children ?? []).filter(({ name }) =>
    /^d:(set|remove)$/.test(name),
  );
  const nodes = instructions.map((instruction) => childOf(instruction, 'd:prop')?.children ?? []);
  checkNames(nodes.flat());
  return new Map(
    instructions.flatMap((instruction, at) =>
      nodes[at]!.map((node) => [node.name, instruction.name === 'd:set' ? node : null]),
    ),
  );
}

export async function makeCalendar(request: DavRequest): Promise<void> {
  const { ctx, address } = request;
  if (!address.segment || (!address.name && (await findCalendar(request, address.segment))))
    throw addressTaken();
  if (address.name || isDefaultSegment(address.segment))
    throw new PreconditionError(
      403,
      'c:calendar-collection-location-ok',
      'A list cannot be made at this address.',
    );
  const updates = updatesIn(await xmlBody(request, /^(c:mkcalendar|d:mkcol)$/));
  if (ctx.method === 'MKCOL' && !childOf(updates.get('d:resourcetype') ?? undefined, 'c:calendar'))
    throw new PreconditionError(403, 'd:valid-resourcetype', 'Only a calendar can be made here.');
  const kinds = childrenOf(
    updates.get('c:supported-calendar-component-set') ?? undefined,
    'c:comp',
  );
  if (
    kinds.length > 0 &&
    !kinds.some(({ attributes }) => attributes.name?.toUpperCase() === 'VTODO')
  )
    throw new PreconditionError(
      403,
      'c:supported-calendar-component',
      'A list holds tasks, and no events.',
    );
  const name = updates.get(NAME)?.text || address.segment;
  await inChange(request, (change) => createCalendar(change, address.segment, name, updates));
  ctx.body = null;
  ctx.status = 201;
}

/** A PROPPATCH changes all the properties that it names, or none. */
export async function proppatch(request: DavRequest): Promise<void> {
  const { ctx, address } = request;
  const calendar = await findCalendar(request, address.segment);
  if (address.segment && !calendar) throw nothingHere();
  const updates = updatesIn(await xmlBody(request, /^d:propertyupdate$/));
  if (updates.size === 0) throw new HttpError(400, 'A PROPPATCH must name a property.');
  const own = calendar && !address.name ? computedProperties(request, calendar) : undefined;
  const title = updates.get(NAME)?.text;
  const isRenamed = title !== undefined && xmlText(title) !== own?.[NAME];
  const mayRename = calendar?.role === 'owner' && !calendar.inboxOf;
  const isRefused = (name: string): boolean =>
    !own || (name === NAME ? isRenamed && !mayRename : !isStorable(name));
  const isDone = calendar && ![...updates.keys()].some(isRefused);
  const newName = isRenamed ? title : undefined;
  if (isDone)
    await inChange(request, (change) => updateCalendar(change, calendar.id, newName, updates));
  const results = [...updates.keys()].map((name) =>
    isRefused(name)
      ? propstat(tag(name), 403, tag('d:error', tag('d:cannot-modify-protected-property')))
      : propstat(tag(name), isDone ? 200 : 424),
  );
  await sendMultistatus(ctx, response(ctx.path, results.join('')));
}

export async function removeCalendar(request: DavRequest): Promise<void> {
  const calendar = await findCalendar(request, request.address.segment);
  if (!calendar) await refuseIfArchived(request, request.address.segment);
  if (request.address.segment && !calendar) throw nothingHere();
  if (!calendar || calendar.inboxOf) throw forbidden('This cannot be deleted.');
  await inChange(request, (change) => deleteList(change, calendar.id), { isLong: true });
  request.ctx.status = 204;
}
