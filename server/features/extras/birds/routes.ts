import { randomInt } from 'node:crypto';
import { todoJson } from '../../../formats/json/todo.ts';
import { changed, show, type Shown } from '../../../http/answers.ts';
import { line, optional, parse } from '../../../http/input.ts';
import type { PublicRequest } from '../../../http/request.ts';
import { Routes } from '../../../http/routes.ts';
import { undoable } from '../../../http/undoable.ts';
import { HttpError } from '../../../runtime/errors.ts';
import { capitalised } from '../../../text/strings.ts';
import type { Bird, Catalogue } from './catalogue.ts';
import {
  chooseBirds,
  filterOf,
  guideInput,
  isPenguin,
  lineageOf,
  RANKS,
  type Sort,
  spelledAsIn,
  valuesOf,
  within,
} from './guide.ts';
import { branchesOf, presentBird, sortChoices, trailTo } from './presenter.ts';
import { addSpottingTodo } from './spotting.ts';

const access = 'public';
const TITLE = 'Birds of New Zealand';

/** `group` is "penguins", or a taxon as it stands in the address. */
const spotInput = guideInput.extend({ group: optional(line('group', 500)) });

export function birdRoutes({ birds, isBuiltIn }: Catalogue): Routes {
  const routes = new Routes();

  function groupOf(group: string | undefined): {
    members: readonly Bird[];
    name?: string;
    depth: number;
  } {
    if (!group) return { members: birds, depth: 0 };
    if (group === 'penguins') return { members: birds.filter(isPenguin), name: group, depth: 0 };
    const taxon = group.split('/');
    const [members, depth] = [within(birds, taxon), taxon.length];
    const first = members[0]!;
    return { members, depth, name: depth === 4 ? first.primary_name : lineageOf(first)[depth - 1] };
  }

  function showBirds(
    { query }: PublicRequest,
    group?: string,
    usualSort?: Sort,
  ): Shown & { found: Bird[] } {
    const filter = spelledAsIn(birds, filterOf(parse(guideInput, query), usualSort));
    const { members, name, depth } = groupOf(group);
    const found = chooseBirds(members, filter);
    const data = (): object => ({
      birds: found.map(presentBird),
      filter,
      group,
      isBuiltIn,
      sorts: sortChoices(filter.sortBy, usualSort),
      statuses: valuesOf(birds, 'status').map((value) => ({ id: value, name: value })),
      families: valuesOf(members, 'family').map((value) => ({ id: value, name: value })),
      trail: members[0] && trailTo(members[0], Math.min(depth, 3)),
      branches: depth < 3 && group !== 'penguins' && branchesOf(members, depth),
      branchRank: RANKS[depth],
    });
    const template = depth === 4 ? 'extras/birds/species' : 'extras/birds/index';
    return {
      ...show({ title: name ? capitalised(name) : TITLE, template, payload: () => found, data }),
      found,
    };
  }

  for (const path of ['/birds', '/birds/filter', '/birds/family'])
    routes.get(path, { access }, (request) => showBirds(request));
  routes.get('/birds/sorted', { access }, (request) => showBirds(request, undefined, 'length'));
  routes.get('/birds/penguins', { access }, (request) => showBirds(request, 'penguins'));

  routes.get('/birds/names', { access }, (request) => {
    const page = showBirds(request);
    return {
      ...page,
      template: 'extras/birds/names',
      payload: () => page.found.map((bird) => bird.primary_name),
    };
  });

  routes.get('/birds/random', { access }, (request) => {
    const { found } = showBirds(request);
    const bird = found[randomInt(found.length || 1)];
    if (!bird) throw new HttpError(404, 'No bird passes those filters.');
    return { ...showBirds(request, lineageOf(bird).join('/')), payload: () => bird };
  });

  routes.post('/birds/spot', async (request) => {
    const { group, ...asked } = parse(spotInput, request.body);
    const [filter, { members, name }] = [spelledAsIn(birds, filterOf(asked)), groupOf(group)];
    const what =
      [name, filter.family, filter.status, filter.q].filter(Boolean).join(', ') ||
      'New Zealand birds';
    const found = chooseBirds(members, filter);
    const { outcome, ...change } = await undoable(request, (change) =>
      addSpottingTodo(change, what, found),
    );
    const location = `/todos/${outcome.id}`;
    return changed({
      ...change,
      payload: { todo: todoJson(outcome, request.moment.zone) },
      location,
      created: location,
    });
  });

  for (const depth of [1, 2, 3, 4]) {
    const ranks = RANKS.slice(0, depth);
    routes.get(`/birds/:${ranks.join('/:')}`, { access }, (request) => {
      return showBirds(request, ranks.map((rank) => request.params[rank]).join('/'));
    });
  }

  return routes;
}
