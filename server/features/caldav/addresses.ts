// CalDAV's addresses: /dav/, /dav/principal/, /dav/lists/ (the home), a calendar in the home for each
// list, and a resource in a calendar for each todo.
import { HttpError } from '../../runtime/errors.ts';

const LONGEST_NAME = 255;

export type Address =
  | { kind: 'root' | 'principal' | 'home'; segment?: undefined; name?: undefined }
  | { kind: 'calendar'; segment: string; name?: undefined }
  | { kind: 'resource'; segment: string; name: string };

export const nothingHere = (): HttpError => new HttpError(404, 'There is nothing at this address.');

function decoded(part: string): string | undefined {
  try {
    const name = decodeURIComponent(part);
    return /^\.{0,2}$|\p{Cc}/u.test(name) || Buffer.byteLength(name) > LONGEST_NAME
      ? undefined
      : name;
  } catch {
    return undefined;
  }
}

/** The addresses of one site, which may be under a base path. */
export class Addresses {
  readonly root: string;
  readonly principal: string;
  readonly home: string;

  constructor(basePath: string) {
    this.root = `${basePath}/dav/`;
    this.principal = `${this.root}principal/`;
    this.home = `${this.root}lists/`;
  }

  /** The path of a calendar, or of a resource in it. */
  of(segment: string, name = ''): string {
    // Clients compare paths as text, and most do not encode the @ of a UID.
    const encoded = (part: string): string => encodeURIComponent(part).replaceAll('%40', '@');
    return `${this.home}${encoded(segment)}/${encoded(name)}`;
  }

  /** What a path or a whole URL names. */
  read(href: string): Address | undefined {
    const path = href.replace(/^https?:\/\/[^/]*/i, '').replace(/\/?$/, '/');
    if (path === this.root) return { kind: 'root' };
    if (path === this.principal) return { kind: 'principal' };
    if (path === this.home) return { kind: 'home' };
    if (!path.startsWith(this.home)) return undefined;
    const parts = path.slice(this.home.length, -1).split('/', 3).map(decoded);
    const [segment, name] = parts;
    if (!segment || parts.length > 2 || parts.includes(undefined)) return undefined;
    return name ? { kind: 'resource', segment, name } : { kind: 'calendar', segment };
  }
}
