import { z } from 'zod';
import { type Pokemon, typesIn } from '../../../../entities/pokemon.ts';
import type { TemplateData } from '../../../pages/templates.ts';
import type { CurrentUser } from '../../../store/users.ts';

export const TYPES = [
  ...'Normal Fire Water Electric Grass Ice Fighting Poison Ground'.split(' '),
  ...'Flying Psychic Bug Rock Ghost Dragon Dark Steel Fairy'.split(' '),
];

export const pokemonSchema = z
  .object({ id: z.int(), name: z.string(), type: z.string() })
  .meta({ id: 'Pokemon' });

export function pokemonJson({ id, name, type }: Pokemon): z.output<typeof pokemonSchema> {
  return { id, name, type };
}

export function presentPokemon(pokemon: Pokemon, user: CurrentUser | null): TemplateData {
  const badges = typesIn(pokemon.type).map((name) => {
    const tone = name.toLowerCase();
    return { name, tone: TYPES.some((type) => type.toLowerCase() === tone) && tone };
  });
  return { ...pokemonJson(pokemon), badges, editable: pokemon.isEditableBy(user) };
}
