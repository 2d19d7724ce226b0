import { adminRoutes } from './accounts/admin-routes.ts';
import { loginRoutes } from './accounts/login-routes.ts';
import { settingsRoutes } from './accounts/settings-routes.ts';
import { tokenRoutes } from './accounts/token-routes.ts';
import { loadCatalogue } from './extras/birds/catalogue.ts';
import { birdRoutes } from './extras/birds/routes.ts';
import { bulkRoutes } from './todos/bulk/routes.ts';
import { undoRoutes } from './undo/routes.ts';
import { RouteFinder } from '../http/routes.ts';
import type { Services } from '../http/visit.ts';
import { labelRoutes } from './labels/routes.ts';
import { listRoutes } from './lists/routes.ts';
import type { Audience } from './live/audience.ts';
import { liveRoutes } from './live/routes.ts';
import { pokemonRoutes } from './extras/pokemon/routes.ts';
import { quickAddRoutes } from './todos/quick-add/routes.ts';
import { savedViewRoutes } from './browse/saved-view-routes.ts';
import { inviteRoutes } from './lists/sharing/invite-routes.ts';
import { memberRoutes } from './lists/sharing/member-routes.ts';
import { siteRoutes } from './site/routes.ts';
import { subTodoRoutes } from './todos/subtodos/routes.ts';
import { todoRoutes } from './todos/routes.ts';
import { exportRoutes } from './transfer/export-routes.ts';
import { importRoutes } from './transfer/import-routes.ts';
import { viewRoutes } from './browse/routes.ts';

/** Every route. Of two paths that match, the earlier wins: `/todos/quick` before `/todos/:id`. */
export async function allRoutes(services: Services, audience: Audience): Promise<RouteFinder> {
  const { config, log } = services;
  return new RouteFinder([
    siteRoutes,
    viewRoutes,
    quickAddRoutes,
    bulkRoutes,
    todoRoutes,
    subTodoRoutes,
    undoRoutes,
    listRoutes,
    labelRoutes,
    savedViewRoutes,
    memberRoutes,
    inviteRoutes,
    importRoutes,
    exportRoutes,
    liveRoutes(services, audience),
    loginRoutes,
    settingsRoutes,
    tokenRoutes,
    adminRoutes,
    ...(config.extras
      ? [pokemonRoutes, birdRoutes(await loadCatalogue(config.birdsFile, log))]
      : []),
  ]);
}
