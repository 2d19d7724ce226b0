import type { Context } from 'koa';
import { endOfDay } from '../calendar/zones.ts';
import { Refusal } from '../runtime/errors.ts';
import type { Answer, Changed, Shown } from './answers.ts';
import { parseForm } from './body.ts';
import { heldKeys, isBackground, isOutdated, isRead, wantedBy } from './client.ts';
import { checkSameUser, outboxKeyOf } from './outbox.ts';
import { Page } from './page.ts';
import { withKeys } from './parts.ts';
import { callHandler } from './replays.ts';
import { checkAccess, type Match, type RouteFinder } from './routes.ts';
import { redirect, sendJson, sendMarkup, sendNotice } from './sending.ts';
import { sessionOf } from './session-data.ts';
import { cutAtSlots, filled } from './slots.ts';
import { fillInEarlierIds } from './submissions.ts';
import { render } from './templates.ts';
import { addressBar, localPath, pathOf } from './urls.ts';
import {
  type Draft,
  type Fields,
  momentFor,
  type Notice,
  type PublicVisit,
  type Services,
  type Visit,
} from './visit.ts';

/** Gives the layout what stands around every page’s content. */
export type Frame = (visit: PublicVisit) => Promise<object>;

/**
 * Turns a handler's answer into a page, a fragment, a redirect or JSON.
 *
 * After a change, htmx gets the page that a plain browser would be redirected to, without the
 * layout and without the second request. So no handler works out which parts of a page changed.
 */
export class Responder {
  readonly services: Services;
  readonly #routes: RouteFinder;
  readonly #frame: Frame;

  constructor(services: Services, routes: RouteFinder, frame: Frame) {
    this.services = services;
    this.#routes = routes;
    this.#frame = frame;
  }

  async handle(ctx: Context): Promise<void> {
    const match = this.#routes.find(ctx.method, ctx.path);
    const { path, form } = match.route;
    const visit = this.visit(ctx, ctx.url, match.params, ctx.state.body);
    ctx.state.route = path;
    if (form) {
      const fill = (text: string): string =>
        text.replaceAll(/:(\w+)/g, (_all, name: string) =>
          encodeURIComponent(match.params[name] ?? ''),
        );
      ctx.state.form = {
        id: fill(form.id),
        page: (form.roams && visit.returnTo) || fill(form.page),
      };
    }
    checkAccess(match.route, ctx.state.identity ?? null);
    // Logging in or out is for whoever is at the device.
    if (match.route.access !== 'public' || isRead(ctx)) checkSameUser(visit);
    if (visit.user) await fillInEarlierIds(visit as Visit);
    const draft = this.#takeFromSession(visit);
    await this.#respond(visit, await callHandler(visit, match.route), draft);
  }

  visit(ctx: Context, url: string, params: Match['params'] = {}, body: Fields = {}): PublicVisit {
    const { config, db, clock } = this.services;
    const user = ctx.state.identity?.user ?? null;
    const path = pathOf(url);
    const query = parseForm(url.slice(path.length));
    const moment = momentFor(user, clock());
    let returnTo = localPath(body.returnTo ?? query.returnTo, config);
    // "Load more" changes the address after a row's form was drawn.
    const current = returnTo && addressBar(ctx, config);
    if (returnTo && current && pathOf(current) === pathOf(returnTo)) returnTo = current;
    return {
      ctx,
      config,
      db,
      user,
      moment,
      path,
      url,
      params,
      query,
      body,
      returnTo,
      notice: undefined,
    };
  }

  /** Answers with what a GET of `url` would show. */
  async showPageAt(ctx: Context, url: string, notice?: Notice, draft?: Draft): Promise<void> {
    const { route, params } = this.#routes.find('GET', pathOf(url));
    checkAccess(route, ctx.state.identity ?? null);
    const visit = { ...this.visit(ctx, url, params), notice };
    const answer = route.acts ? undefined : await route.handler(visit);
    if (answer?.kind !== 'shown') throw new Refusal(404, 'There is no page at this address.');
    await this.sendHtml(visit, answer, draft);
  }

  async sendHtml(visit: PublicVisit, shown: Shown, draft?: Draft, framed = true): Promise<void> {
    const { ctx, config, user, path, url, notice, moment } = visit;
    const page = Object.assign(new Page(config, user, path, url), { notice, draft });
    const isFragment = wantedBy(ctx) === 'fragment';
    const keys = isFragment ? heldKeys(ctx) : '';
    const dayLeft = endOfDay(moment.today, moment.zone) + 1 - moment.now;
    // A patch may have no content at all, which must not empty the page.
    if (keys)
      ctx.set({ 'HX-Reswap': 'outerMorph swapEmpty:false', 'Ticklist-Day-Left': `${dayLeft}` });
    const context = {
      ...(await shown.data?.(page)),
      title: shown.title,
      isFragment,
      isPatch: keys !== '',
      layout: isFragment ? 'fragment.njk' : 'layout.njk',
    };
    const html = render(shown.template, {
      ...(framed && (await this.#frame(visit))),
      ...context,
      page,
    });
    const cut = cutAtSlots(keys ? page.parts.patch(html, keys) : withKeys(html));
    page.parts.fillings.set('receivedAt', `${ctx.state.receivedAt}`).set('dayLeft', `${dayLeft}`);
    sendMarkup(ctx, filled(cut, page.parts.fillings));
  }

  /** A notice or a kept form waits in the session for the next whole page, and is shown once. */
  #takeFromSession(visit: PublicVisit): Draft | undefined {
    const { ctx, user, path, moment } = visit;
    if (ctx.method !== 'GET' || wantedBy(ctx) !== 'page' || isBackground(ctx)) return undefined;
    const session = sessionOf(ctx);
    const { notice, draft } = session;
    visit.notice = notice;
    delete session.notice;
    if (!draft || !user || pathOf(draft.page) !== path) return undefined;
    delete session.draft;
    return draft.authorId === user.id && draft.expiresAt > moment.now ? draft : undefined;
  }

  async #respond(visit: PublicVisit, answer: Answer, draft?: Draft): Promise<void> {
    const { ctx } = visit;
    const wantsJson = wantedBy(ctx) === 'json';
    if (answer.kind === 'moved') {
      if (visit.notice) sessionOf(ctx).notice = visit.notice;
      redirect(ctx, visit.config, answer.location);
    } else if (answer.kind === 'changed') {
      if (wantsJson) this.#sendChangeAsJson(ctx, answer);
      else await this.#showChange(visit, answer);
    } else if (answer.kind === 'shown') {
      if (!wantsJson || !answer.payload) return this.sendHtml(visit, answer, draft);
      sendJson(ctx, {
        message: answer.message ?? answer.title,
        payload: await answer.payload(),
      });
    }
  }

  #sendChangeAsJson(ctx: Context, { message, payload = {}, changeId, created }: Changed): void {
    ctx.status = created ? 201 : 200;
    if (created) ctx.set('Location', this.services.config.basePath + created);
    sendJson(ctx, { message, payload, changeId });
  }

  async #showChange({ ctx, config, returnTo }: PublicVisit, answer: Changed): Promise<void> {
    const { changeId, link, added, secret } = answer;
    const message = answer.isQuiet ? '' : answer.message;
    const notice = { message, changeId, link, added, secret };
    const location = (!answer.ignoreReturnTo && returnTo) || answer.location;
    if (wantedBy(ctx) === 'page' || answer.reload || (isOutdated(ctx) && !outboxKeyOf(ctx))) {
      const { row = answer.anchor, ticked } = ctx.state.isPressed
        ? answer
        : ({} as Partial<Changed>);
      if (message && ctx.session) sessionOf(ctx).notice = { ...notice, ticked };
      return redirect(ctx, config, row ? `${location}#${row}` : location);
    }
    // The outbox is sending from a page that must not be drawn again, such as a form's.
    if (isBackground(ctx)) return sendNotice(ctx, config, notice);
    try {
      await this.showPageAt(ctx, location, notice);
      if (location !== addressBar(ctx, config)) ctx.set('HX-Push-Url', config.basePath + location);
    } catch (error) {
      // The change is made, whatever became of the page.
      if (!(error instanceof Refusal)) throw error;
      sendNotice(ctx, config, notice);
    }
  }
}
