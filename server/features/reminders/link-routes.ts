// A link acts only when it is posted to, because mail programs fetch the links in a message.
import { changed, show } from '../../http/answers.ts';
import { Routes } from '../../http/routes.ts';
import { loadLinkAction } from './links.ts';

export const linkRoutes = new Routes();

linkRoutes.get(
  '/act/:code',
  { summary: 'Show what a link in a message does', access: 'public', payload: {} },
  async ({ db, params, moment }) => {
    const { question, button } = await loadLinkAction(db, params.code, moment.now);
    return show({
      title: button,
      message: `${question} POST to this address for “${button}”.`,
      template: 'reminders/act',
      payload: () => ({}),
      data: () => ({ question, button }),
    });
  },
);

linkRoutes.post(
  '/act/:code',
  { summary: 'Do what a link in a message offers', access: 'public', anyOrigin: true },
  async ({ ctx, db, params, moment, path }) => {
    // ntfy's page posts from its own site.
    ctx.set('Access-Control-Allow-Origin', '*');
    const { run, message } = await loadLinkAction(db, params.code, moment.now);
    await run();
    return changed({ message, location: path, ignoreReturnTo: true });
  },
);
