import { isoInstant } from '../../calendar/days.ts';
import { instantWithSeconds } from '../../calendar/words.ts';
import { isoWithOffset } from '../../calendar/zones.ts';
import { show, type Shown } from '../../http/answers.ts';
import { Routes } from '../../http/routes.ts';
import type { PublicVisit, Visit } from '../../http/visit.ts';
import { showTodos } from '../browse/list-page.ts';
import { dueSoFar } from '../browse/routes.ts';

export const siteRoutes = new Routes();

async function home(visit: PublicVisit): Promise<Shown> {
  const { user, config } = visit;
  const title = user?.name ? `Welcome, ${user.name}` : 'Welcome to Ticklist';
  const names = ['todos', 'today', 'upcoming', 'lists', 'trash', 'login', 'time'];
  if (config.extras) names.push('pokemon', 'birds');
  const routes = Object.fromEntries(names.map((name) => [name, `${config.basePath}/${name}`]));
  const page = user
    ? await showTodos(visit as Visit, {
        title,
        template: 'site/home',
        path: '/today',
        fixed: dueSoFar,
        byDay: 'today',
      })
    : show({ title, template: 'accounts/login' });
  const payload = (): unknown => (user && visit.query.select ? page.payload?.() : { routes });
  return { ...page, payload };
}

for (const path of ['/', '/home', '/index.html', '/default.html']) {
  siteRoutes.get(path, { access: 'public' }, home);
}

siteRoutes.get('/time', { access: 'public' }, ({ moment }) => {
  const { now, zone } = moment;
  return show({
    title: 'Time',
    template: 'site/time',
    payload: () => ({ now: isoInstant(now), local: isoWithOffset(now, zone), timeZone: zone }),
    data: () => ({
      zone,
      local: instantWithSeconds(now, moment),
      server: instantWithSeconds(now, { ...moment, zone: 'UTC' }),
    }),
  });
});
