// MKCALENDAR, MKCOL, PROPPATCH and DELETE of a list.
import sql from 'sql-template-tag';
import { LIST_NAME_LENGTH } from '../../../entities/list.ts';
import { Unmet } from '../../formats/resource/refusals.ts';
import {
  childOf,
  childrenOf,
  contentOf,
  type Node,
  tag,
  xmlText,
} from '../../formats/resource/xml.ts';
import { forbidden, HttpError } from '../../runtime/errors.ts';
import type { Change } from '../../store/change.ts';
import { firstCharacters, oneLine } from '../../text/strings.ts';
import { createList, deleteList, renameList } from '../lists/actions.ts';
import { nothingHere } from './addresses.ts';
import { xmlBody } from './bodies.ts';
import { findCalendar, isOwnSegment, storedOn } from './calendars.ts';
import { checkNames, propstat, response, sendMultistatus } from './multistatus.ts';
import { ownProperties } from './properties.ts';
import { type DavRequest, inChange } from './request.ts';

/** A colour, an order, a description and a time zone, with room to spare. */
const STORED_CHARACTERS = 50_000;

const NAME = 'd:displayname';

/** Each property that a request names, with what it is set to, or null if it is removed. */
function updatesIn(request: Node | undefined): Map<string, Node | null> {
  const steps = (request?.children ?? []).filter(({ name }) => /^d:(set|remove)$/.test(name));
  const nodes = steps.map((step) => childOf(step, 'd:prop')?.children ?? []);
  checkNames(nodes.flat());
  return new Map(
    steps.flatMap((step, at) =>
      nodes[at]!.map((node) => [node.name, step.name === 'd:set' ? node : null]),
    ),
  );
}

const isStorable = (name: string): boolean =>
  !/^d:|^cs:getctag$|^c:(supported-|max-|calendar-home-set)/.test(name);

async function store(
  { tx, userId }: Change,
  listId: number,
  updates: Map<string, Node | null>,
): Promise<void> {
  const own = sql`user_id = ${userId} and list_id = ${listId}`;
  const [row] = await tx.query<{ stored: string | null }>(
    sql`select dav_properties as stored from memberships where ${own}`,
  );
  if (!row) throw nothingHere();
  const stored = storedOn(row);
  for (const [name, node] of updates) {
    if (node && isStorable(name)) stored.set(name, contentOf(node));
    else stored.delete(name);
  }
  const text = JSON.stringify([...stored]);
  if (text.length > STORED_CHARACTERS)
    throw new HttpError(507, 'This list has no room for more properties.');
  await tx.query(sql`update memberships set dav_properties = ${text} where ${own}`);
}

/** A phone may hold two lists of one name, and would stop syncing at a refusal. */
function freeName({ lists }: Change, wanted: string, ownId?: number): string {
  const stem = firstCharacters(oneLine(wanted), LIST_NAME_LENGTH).trim() || 'Untitled';
  let name = stem;
  for (let count = 2; (lists.named(name)?.id ?? ownId) !== ownId; count += 1)
    name = `${firstCharacters(stem, LIST_NAME_LENGTH - 8)} ${count}`;
  return name;
}

export async function makeCalendar(request: DavRequest): Promise<void> {
  const { ctx, address } = request;
  const taken = (): Unmet =>
    new Unmet(405, 'd:resource-must-be-null', 'There is something at this address already.');
  if (!address.segment || (!address.name && (await findCalendar(request, address.segment))))
    throw taken();
  if (address.name || isOwnSegment(address.segment))
    throw new Unmet(
      403,
      'c:calendar-collection-location-ok',
      'A list cannot be made at this address.',
    );
  const updates = updatesIn(await xmlBody(request, /^(c:mkcalendar|d:mkcol)$/));
  if (ctx.method === 'MKCOL' && !childOf(updates.get('d:resourcetype') ?? undefined, 'c:calendar'))
    throw new Unmet(403, 'd:valid-resourcetype', 'Only a calendar can be made here.');
  const kinds = childrenOf(
    updates.get('c:supported-calendar-component-set') ?? undefined,
    'c:comp',
  );
  if (
    kinds.length > 0 &&
    !kinds.some(({ attributes }) => attributes.name?.toUpperCase() === 'VTODO')
  )
    throw new Unmet(403, 'c:supported-calendar-component', 'A list holds tasks, and no events.');
  await inChange(request, async (change) => {
    const { tx, userId, lists } = change;
    // A deleted list gives up its address.
    const former = await tx.query<{ list_id: number }>(sql`
      update memberships set dav_name = null where user_id = ${userId} and dav_name = ${address.segment} returning list_id`);
    if (former.some((row) => !lists.find(row.list_id)?.deletedAt)) throw taken();
    const list = await createList(
      change,
      freeName(change, updates.get(NAME)?.text || address.segment),
    );
    await tx.query(
      sql`update memberships set dav_name = ${address.segment} where list_id = ${list.id}`,
    );
    await store(change, list.id, updates);
  });
  ctx.body = null;
  ctx.status = 201;
}

/** All of it is done, or none. */
export async function proppatch(request: DavRequest): Promise<void> {
  const { ctx, address } = request;
  const calendar = await findCalendar(request, address.segment);
  if (address.segment && !calendar) throw nothingHere();
  const updates = updatesIn(await xmlBody(request, /^d:propertyupdate$/));
  if (updates.size === 0) throw new HttpError(400, 'A PROPPATCH must name a property.');
  const own = calendar && !address.name ? ownProperties(request, calendar) : undefined;
  const title = updates.get(NAME)?.text;
  const isRenamed = title !== undefined && xmlText(title) !== own?.[NAME];
  const mayRename = calendar?.role === 'owner' && !calendar.inboxOf;
  const isRefused = (name: string): boolean =>
    !own || (name === NAME ? isRenamed && !mayRename : !isStorable(name));
  const isDone = calendar && ![...updates.keys()].some(isRefused);
  if (isDone) {
    await inChange(request, async (change) => {
      await store(change, calendar.id, updates);
      if (isRenamed) await renameList(change, calendar.id, freeName(change, title, calendar.id));
    });
  }
  const results = [...updates.keys()].map((name) =>
    isRefused(name)
      ? propstat(tag(name), 403, tag('d:error', tag('d:cannot-modify-protected-property')))
      : propstat(tag(name), isDone ? 200 : 424),
  );
  await sendMultistatus(ctx, response(ctx.path, results.join('')));
}

export async function removeCalendar(request: DavRequest): Promise<void> {
  const calendar = await findCalendar(request, request.address.segment);
  if (request.address.segment && !calendar) throw nothingHere();
  if (!calendar || calendar.inboxOf) throw forbidden('This cannot be deleted.');
  await inChange(request, (change) => deleteList(change, calendar.id), { isLong: true });
  request.ctx.status = 204;
}
