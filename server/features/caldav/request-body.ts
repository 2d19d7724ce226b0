// Reads a request's body. A large one, or one that defines a time zone, is parsed in a thread.
import { isUtf8 } from 'node:buffer';
import { badData, PreconditionError } from '../../formats/caldav/errors.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import { describesOwnZone } from '../../formats/caldav/schedule.ts';
import type { XmlNode } from '../../formats/caldav/xml.ts';
import { HttpError } from '../../runtime/errors.ts';
import { TooCostly, Workers } from '../../runtime/workers.ts';
import parseBody, { type Outcome, type Task } from './parse-worker.ts';
import type { DavRequest } from './request.ts';

export const RESOURCE_BYTES = 1_000_000;

/** Enough to ask for 100,000 resources by name. */
const XML_BYTES = 16_000_000;
const XML_TAGS = 250_000;

const SMALL = 32_000;
const MOST_WAITING = 8;
const PARSING_MS = 10_000;

const workers = new Workers<Task, Outcome>({
  module: new URL('./parse-worker', import.meta.url),
  megabytes: 256,
  idleMs: 3000,
});

async function bytesOf(
  { ctx }: DavRequest,
  most: number,
  tooLarge: () => HttpError,
): Promise<Buffer> {
  if (!/^(identity)?$/i.test(ctx.get('Content-Encoding')))
    throw new HttpError(415, 'Send the body without a Content-Encoding.');
  if (ctx.request.length > most) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of ctx.req.iterator({ destroyOnReturn: false })) {
      if ((size += chunk.length) > most) break;
      chunks.push(chunk);
    }
  } catch {
    throw new HttpError(400, 'The body was cut off.');
  }
  if (size > most) throw tooLarge();
  return Buffer.concat(chunks);
}

async function parsed(
  { user }: DavRequest,
  task: Task,
  needsWorker: boolean,
  tooCostly: () => HttpError,
): Promise<unknown> {
  if (needsWorker && workers.countFor(user.id) >= MOST_WAITING)
    throw new HttpError(429, 'Your earlier requests are still being read.', {
      headers: { 'Retry-After': '5' },
    });
  const outcome = needsWorker
    ? await workers.run(user.id, task, PARSING_MS).catch((error: unknown) => {
        throw error instanceof TooCostly ? tooCostly() : error;
      })
    : parseBody(task);
  if ('status' in outcome) throw new HttpError(outcome.status, outcome.message, outcome.details);
  return outcome.value;
}

/** Gives undefined for an empty body. */
export async function xmlBody(request: DavRequest, root: RegExp): Promise<XmlNode | undefined> {
  const tooLarge = (): HttpError =>
    new HttpError(413, 'The XML is too large. Ask for less at a time.');
  const text = new TextDecoder().decode(await bytesOf(request, XML_BYTES, tooLarge)).trim();
  if (!text) return undefined;
  if (text.split('<', XML_TAGS + 1).length > XML_TAGS) throw tooLarge();
  const node = (await parsed(request, { text }, text.length > SMALL, tooLarge)) as XmlNode;
  if (!root.test(node.name))
    throw new HttpError(400, `This is not the XML that ${request.ctx.method} takes.`);
  return node;
}

/** Some clients fold a line in the middle of a character. */
function unfolded(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll(/\r?\n[ \t]/g, ''), 'latin1');
}

export async function uploadBody(request: DavRequest): Promise<{ upload: Upload; sent: Buffer }> {
  const sent = await bytesOf(
    request,
    RESOURCE_BYTES,
    () => new PreconditionError(403, 'c:max-resource-size', 'A task can be at most 1 MB.'),
  );
  const bytes = isUtf8(sent) ? sent : unfolded(sent);
  const text = new TextDecoder().decode(bytes);
  if (request.ctx.is('text/calendar') === false && !/^\s*BEGIN:VCALENDAR/i.test(text))
    throw new PreconditionError(403, 'c:supported-calendar-data', 'Send a task as text/calendar.');
  if (!isUtf8(bytes)) throw badData('The text is not UTF-8.');
  const needsWorker = text.length > SMALL || describesOwnZone(text);
  const upload = await parsed(request, { text, moment: request.moment }, needsWorker, () =>
    badData('This task takes too long to read.'),
  );
  return { upload: upload as Upload, sent };
}
