// Builds the 207 Multi-Status response of PROPFIND, PROPPATCH and REPORT.
import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import type { Context } from 'koa';
import { childOf, opening, tag, type XmlNode, xmlText } from '../../formats/caldav/xml.ts';
import { HttpError } from '../../runtime/errors.ts';

export const XML = 'application/xml; charset=utf-8';

/** A longer response is streamed. */
const BUFFERED_CHARACTERS = 1_000_000;
const LONGEST_NAMES = 5000;

/** The properties of a collection or a resource by their names. Each function gives the value as XML. */
export type Properties = Map<string, () => string>;

/** The properties that a request asks for. */
export interface RequestedProperties {
  names: string[];
  /** Set if the request also asks for all other properties, or for their names. */
  all?: 'values' | 'names';
}

/** These properties are sent only when a request names them. */
const NOT_IN_ALL = /^c:calendar-data$|^d:sync-token$/;

export function checkNames(properties: XmlNode[]): string[] {
  const names = [...new Set(properties.map(({ name }) => name))];
  if (names.join().length > LONGEST_NAMES)
    throw new HttpError(413, 'That is too many properties at once.');
  return names;
}

export function requestedIn(request: XmlNode | undefined): RequestedProperties {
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

export function propertiesResponse(
  path: string,
  properties: Properties,
  { names, all }: RequestedProperties,
): string {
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
    for (let next; text.length < BUFFERED_CHARACTERS && !(next = await responses.next()).done;)
      text += next.value;
  const isWhole = typeof responses === 'string' || text.length < BUFFERED_CHARACTERS;
  ctx.status = 207;
  ctx.type = XML;
  ctx.body = isWhole ? text + END : Readable.from(rest(responses), { objectMode: false });
}
