// PUT, DELETE and MOVE of a resource, which is a todo.
import { momentAt } from '../../calendar/due.ts';
import { HttpError } from '../../runtime/errors.ts';
import { openCalendar } from './calendars.ts';
import { rememberFetched } from './last-fetched.ts';
import { uploadBody } from './request-body.ts';
import { type DavRequest, inChange } from './request.ts';
import { deleteResource, moveResource, putResource } from './resource-actions.ts';

const noSuchList = (): HttpError =>
  new HttpError(409, 'There is no list at this address to put a task in.');

export async function put(request: DavRequest, name: string): Promise<void> {
  const { ctx, moment, client, addresses } = request;
  const target = { calendar: await openCalendar(request, undefined, noSuchList), name, addresses };
  const { upload, sent } = await uploadBody(request);
  // A repeat goes on from when it was completed, however much later the phone syncs.
  const madeAt = Math.min(upload.completedAt ?? moment.now, moment.now);
  const { isNew, stored, held } = await inChange(
    request,
    (change) => putResource(change, client, target, upload),
    { made: momentAt(madeAt, moment.zone, moment) },
  );
  rememberFetched(client, { ...stored, ...held });
  ctx.body = null;
  ctx.status = isNew ? 201 : 204;
  if (sent.equals(Buffer.from(stored.text))) ctx.etag = stored.etag;
}

export async function remove(request: DavRequest, name: string): Promise<void> {
  const { ctx, client, addresses } = request;
  const target = { calendar: await openCalendar(request), name, addresses };
  await inChange(request, (change) => deleteResource(change, client, target));
  ctx.status = 204;
}

export async function move(request: DavRequest, name: string): Promise<void> {
  const { ctx, client, addresses } = request;
  if (!ctx.get('Destination')) throw new HttpError(400, 'A MOVE needs a Destination.');
  const destination = addresses.read(ctx.get('Destination'));
  const from = { calendar: await openCalendar(request), name, addresses };
  if (destination?.kind !== 'resource') throw noSuchList();
  const calendar = await openCalendar(request, destination.segment, noSuchList);
  const to = { calendar, name: destination.name, addresses };
  if (calendar.id === from.calendar.id && to.name === name)
    throw new HttpError(403, 'It is there already.');
  const mayOverwrite = !/^f$/i.test(ctx.get('Overwrite'));
  const { isNew } = await inChange(request, (change) =>
    moveResource(change, client, { from, to, mayOverwrite }),
  );
  ctx.status = isNew ? 201 : 204;
}
