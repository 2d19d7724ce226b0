import { undoRoutes } from './changes/routes.ts';
import { RouteFinder } from './http/routes.ts';
import type { Services } from './http/visit.ts';
import { quickAddRoutes } from './quick-add/routes.ts';
import { siteRoutes } from './site/routes.ts';
import { subTodoRoutes } from './subtodos/routes.ts';
import { todoRoutes } from './todos/routes.ts';
import { viewRoutes } from './views/routes.ts';

/** Every route. Of two paths that match, the earlier wins: `/todos/quick` before `/todos/:id`. */
export async function allRoutes(_services: Services): Promise<RouteFinder> {
  return new RouteFinder([
    siteRoutes,
    viewRoutes,
    quickAddRoutes,
    todoRoutes,
    subTodoRoutes,
    undoRoutes,
  ]);
}
