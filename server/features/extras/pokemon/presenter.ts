import { typesIn } from '../../../../entities/pokemon.ts';
import type { CurrentUser } from '../../../store/users.ts';
import { mayChange, type PokemonRow } from './queries.ts';

export const TYPES = [
  ...'Normal Fire Water Electric Grass Ice Fighting Poison Ground'.split(' '),
  ...'Flying Psychic Bug Rock Ghost Dragon Dark Steel Fairy'.split(' '),
];

export function pokemonJson({ id, name, type }: PokemonRow): PokemonRow {
  return { id, name, type };
}

export function presentPokemon(pokemon: PokemonRow, user: CurrentUser | null): object {
  const badges = typesIn(pokemon.type).map((name) => {
    const tone = name.toLowerCase();
    return { name, tone: TYPES.some((type) => type.toLowerCase() === tone) && tone };
  });
  return { ...pokemon, badges, editable: mayChange(user, pokemon) };
}
