import { z } from 'zod';
import { Pokemon } from '../../../../entities/pokemon.ts';
import { changed, show } from '../../../http/answers.ts';
import { submit } from '../../../http/idempotency.ts';
import { idIn, line, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { withQuery } from '../../../http/urls.ts';
import { quoted } from '../../../text/strings.ts';
import { pokemonJson, presentPokemon, TYPES } from './presenter.ts';
import { checkMayChange, listInput, listPokemon, pokemonById } from './queries.ts';

export const pokemonRoutes = new Routes();

const pokemonInput = z.object({ name: line('Name', 60), type: line('Type', 60) });
const location = '/pokemon';

pokemonRoutes.get('/pokemon', { access: 'public' }, async ({ ctx, config, db, user, query }) => {
  const filter = parse(listInput, query);
  const { found, hasMore } = await listPokemon(db, filter);
  const next = hasMore && withQuery(location, { ...filter, page: (filter.page ?? 1) + 1 });
  if (next) ctx.set('Link', `<${config.basePath}${next}>; rel="next"`);
  return show({
    title: 'Pokémon',
    template: 'extras/pokemon/index',
    payload: () => found.map(pokemonJson),
    data: () => ({
      found: found.map((one) => presentPokemon(one, user)),
      filter,
      next,
      types: TYPES,
    }),
  });
});

pokemonRoutes.get('/pokemon/new', () => {
  return show({
    title: 'Add a Pokémon',
    template: 'extras/pokemon/new',
    data: () => ({ types: TYPES }),
  });
});

const newForm = { id: 'new-pokemon-form', page: '/pokemon/new', onManyPages: true };

pokemonRoutes.post('/pokemon', { form: newForm }, async (request) => {
  const input = parse(pokemonInput, request.body);
  const payload = await submit(request, async ({ em }) => {
    const pokemon = Object.assign(new Pokemon(), { addedBy: request.user.id }).describe(input);
    await em.persist(pokemon).flush();
    return pokemonJson(pokemon);
  });
  const created = `${location}/${payload.id}`;
  return changed({
    message: `Added ${quoted(payload.name)}.`,
    payload,
    location,
    created,
    ignoreReturnTo: true,
  });
});

pokemonRoutes.get('/pokemon/:id', { access: 'public' }, async (request) => {
  const pokemon = await pokemonById(request.db, idIn(request));
  return show({
    title: pokemon.name,
    template: 'extras/pokemon/show',
    payload: () => pokemonJson(pokemon),
    data: () => ({ pokemon: presentPokemon(pokemon, request.user) }),
  });
});

pokemonRoutes.get('/pokemon/:id/edit', async (request) => {
  const { db, user, returnTo } = request;
  const pokemon = checkMayChange(user, await pokemonById(db, idIn(request)));
  return show({
    title: 'Edit a Pokémon',
    template: 'extras/pokemon/edit',
    data: () => ({ pokemon, returnTo, types: TYPES }),
  });
});

const editForm = { id: 'edit-pokemon-form', page: '/pokemon/:id/edit' };

pokemonRoutes.put('/pokemon/:id', { form: editForm }, async (request) => {
  const [id, input] = [idIn(request), parse(pokemonInput.partial(), request.body)];
  const payload = await submit(request, async ({ em }) => {
    return pokemonJson(checkMayChange(request.user, await em.findOne(Pokemon, id)).describe(input));
  });
  return changed({
    message: `Saved ${quoted(payload.name)}.`,
    payload,
    location: `${location}/${id}`,
  });
});

pokemonRoutes.delete('/pokemon/:id', async (request) => {
  const id = idIn(request);
  const payload = await submit(request, async ({ em }) => {
    const pokemon = checkMayChange(request.user, await em.findOne(Pokemon, id));
    em.remove(pokemon);
    return pokemonJson(pokemon);
  });
  return changed({ message: `Deleted ${quoted(payload.name)}.`, payload, location });
});
