import { type FilterQuery, raw } from '@mikro-orm/core';
import { type Pokemon, typeKey } from '../../entities/pokemon.ts';

/** Matches a Pokémon that has this among its types: "grass" matches "Grass/Poison". */
export function hasType(type: string): FilterQuery<Pokemon> {
  const pattern = `%/${typeKey(type).replaceAll(/[!%_]/g, '!$&')}/%`;
  return { [raw(`'/' || type_key || '/' like ? escape '!'`, [pattern])]: [] };
}
