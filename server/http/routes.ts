import { Router } from '@koa/router';
import type { Context } from 'koa';
import { forbidden, LoginNeeded, Refusal } from '../runtime/errors.ts';
import type { Answer } from './answers.ts';
import type { Identity, PublicVisit, Visit } from './visit.ts';

export interface RouteOptions {
  /** Every route needs a login unless it is 'public'. No token reaches 'password' or 'admin'. */
  access?: 'public' | 'password' | 'admin';
  /** The form that posts here, so that it can be shown again as it was typed. */
  form?: {
    id: string;
    page: string;
    /** The form stands on many pages, and `returnTo` says which. */
    roams?: boolean;
  };
  /** The handler reads the body itself, once it knows who is sending it. */
  upload?: boolean;
  /** A GET that is no page, such as a download or a logout, so no `returnTo` may open it. */
  acts?: boolean;
  /** A secret in its path is all its authority, so another site may post to it. */
  anyOrigin?: boolean;
}

type Handler<AnyVisit> = (visit: AnyVisit) => Answer | Promise<Answer>;

export interface Route extends RouteOptions {
  method: string;
  path: string;
  handler: Handler<PublicVisit>;
}

interface Register {
  (path: string, handler: Handler<Visit>): void;
  (path: string, options: RouteOptions & { access: 'public' }, handler: Handler<PublicVisit>): void;
  (path: string, options: RouteOptions, handler: Handler<Visit>): void;
}

/** A feature's routes. */
export class Routes {
  readonly table: Route[] = [];
  readonly get = this.#register('GET');
  readonly post = this.#register('POST');
  readonly put = this.#register('PUT');
  readonly delete = this.#register('DELETE');

  #register(method: string): Register {
    return (path: string, ...rest: unknown[]) => {
      const handler = rest.pop() as Handler<PublicVisit>;
      this.table.push({ ...(rest[0] as RouteOptions), method, path, handler });
    };
  }
}

export interface Match {
  route: Route;
  params: Record<string, string>;
}

/** Finds the route for a request, or for the page that a change leads to. */
export class RouteFinder {
  readonly table: readonly Route[];
  readonly #router = new Router();
  /** Of the paths that have no parameter, as they are asked for. The router tries every pattern. */
  readonly #found = new Map<string, Route>();

  constructor(features: Routes[]) {
    this.table = features.flatMap((routes) => routes.table);
    for (const [at, { path, method }] of this.table.entries()) {
      this.#router.register(path, [method], () => {}, { name: String(at) });
    }
  }

  find(method: string, path: string): Match {
    const known = this.#found.get(`${method} ${path}`);
    if (known) return { route: known, params: {} };
    const layers = this.#router.match(path, method).path;
    // `/todos/new` is a path of its own, and not a todo with a malformed id.
    const own = layers.filter((layer) => layer.path === layers[0]?.path);
    const layer = own.find(({ methods }) => methods.includes(method));
    const route = layer && this.table[Number(layer.name)];
    if (route?.path === path && !path.includes(':')) this.#found.set(`${method} ${path}`, route);
    if (route) return { route, params: layer.params(path, layer.captures(path), {}) };
    if (own.length === 0) throw new Refusal(404, 'There is no page at this address.');
    const Allow = own.flatMap(({ methods }) => methods).join(', ');
    throw new Refusal(405, `This address takes ${Allow}, but not ${method}.`, {
      headers: { Allow },
    });
  }

  takesAnyOrigin({ method, path }: Context): boolean {
    return this.#router
      .match(path, method)
      .pathAndMethod.some(({ name }) => this.table[Number(name)]?.anyOrigin);
  }

  isUpload({ method, path }: Context): boolean {
    return this.table.some(
      (route) => route.upload && route.method === method && route.path === path,
    );
  }
}

export function checkAccess({ access, method }: Route, identity: Identity | null): void {
  if (identity?.readOnly && method !== 'GET') throw forbidden('This token can only read.');
  if (access === 'public') return;
  if (!identity) throw new LoginNeeded();
  if (access && identity.via === 'token') {
    throw forbidden('A token cannot do this. Log in with your password.');
  }
  if (access === 'admin' && !identity.user.isAdmin) throw forbidden('Only the admin can do this.');
}
