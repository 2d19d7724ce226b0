// The answer to PROPFIND, PROPPATCH and REPORT.
import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import type { Context } from 'koa';
import { childOf, type Node, opening, tag, xmlText } from '../../formats/resource/xml.ts';
import { HttpError } from '../../runtime/errors.ts';

export const XML = 'application/xml; charset=utf-8';

/** A longer answer is streamed. */
const HELD = 1_000_000;
const LONGEST_NAMES = 5000;

/** The XML in each property that a thing has, by the property's name. */
export type Properties = Map<string, () => string>;

/** The properties that a request asks for. */
export interface Asked {
  names: string[];
  /** Also all others, or only their names. */
  all?: 'values' | 'names';
}

/** Given only when they are named. */
const NOT_IN_ALL = /^c:calendar-data$|^d:sync-token$/;

export function checkNames(properties: Node[]): string[] {
  const names = [...new Set(properties.map(({ name }) => name))];
  if (names.join().length > LONGEST_NAMES)
    throw new HttpError(413, 'That is too many properties at once.');
  return names;
}

export function askedIn(request: Node | undefined): Asked {
  const named = childOf(request, 'd:prop');
  const names = checkNames((named ?? childOf(request, 'd:include'))?.children ?? []);
  return { names, all: named ? undefined : childOf(request, 'd:propname') ? 'names' : 'values' };
}

export const href = (path: string): string => tag('d:href', xmlText(path));

const statusLine = (status: number): string =>
  tag('d:status', `HTTP/1.1 ${status} ${STATUS_CODES[status]}`);

export function propstat(properties: string, status: number, more = ''): string {
  return tag('d:propstat', tag('d:prop', properties) + statusLine(status) + more);
}

export function response(path: string, content: string): string {
  return `${tag('d:response', href(path) + content)}\n`;
}

export function statusOf(path: string, status: number, condition?: string): string {
  return response(path, statusLine(status) + (condition ? tag('d:error', tag(condition)) : ''));
}

export function described(path: string, properties: Properties, { names, all }: Asked): string {
  const others = all
    ? [...properties.keys()].filter((name) => !NOT_IN_ALL.test(name) && !names.includes(name))
    : [];
  let [found, missing] = ['', ''];
  for (const name of [...names, ...others]) {
    const value = properties.get(name);
    if (value) found += tag(name, all === 'names' ? '' : value());
    else missing += tag(name);
  }
  return response(
    path,
    (found || !missing ? propstat(found, 200) : '') + (missing && propstat(missing, 404)),
  );
}

export async function sendMultistatus(
  ctx: Context,
  responses: AsyncGenerator<string> | string,
): Promise<void> {
  const END = '</d:multistatus>\n';
  let text = opening('d:multistatus');
  async function* rest(more: AsyncGenerator<string>): AsyncGenerator<string> {
    yield text;
    yield* more;
    yield END;
  }
  if (typeof responses === 'string') text += responses;
  else
    for (let next; text.length < HELD && !(next = await responses.next()).done;) text += next.value;
  const isWhole = typeof responses === 'string' || text.length < HELD;
  ctx.status = 207;
  ctx.type = XML;
  ctx.body = isWhole ? text + END : Readable.from(rest(responses), { objectMode: false });
}
