import sql, { empty, raw } from 'sql-template-tag';
import { z } from 'zod';
import { typeKey } from '../../../../entities/pokemon.ts';
import type { Reader } from '../../../database/database.ts';
import { line, oneOf, optional, whole } from '../../../http/input.ts';
import { forbidden, notFound } from '../../../runtime/errors.ts';
import type { CurrentUser } from '../../../store/users.ts';

const PAGE_ROWS = 500;

export interface PokemonRow {
  id: number;
  name: string;
  type: string;
  addedBy?: number | null;
}

export const listInput = z.object({
  type: optional(line('type', 60)),
  sortBy: optional(oneOf('sortBy', ['name', 'type', 'id'])),
  orderBy: optional(oneOf('orderBy', ['asc', 'desc'])),
  page: optional(whole('page', 1, 1_000_000)),
});

const columns = raw('id, name, type, added_by as "addedBy"');
const sortColumns = { name: 'name_key', type: 'type_key', id: 'id' };

export async function listPokemon(
  db: Reader,
  { type, sortBy = 'id', orderBy = 'asc', page = 1 }: z.output<typeof listInput>,
): Promise<{ found: PokemonRow[]; hasMore: boolean }> {
  const half = `%/${typeKey(type ?? '').replaceAll(/[!%_]/g, '!$&')}/%`;
  const rows = await db.query<PokemonRow>(sql`
    select ${columns} from pokemon
    ${type ? sql`where '/' || type_key || '/' like ${half} escape '!'` : empty}
    order by ${raw(`${sortColumns[sortBy]} ${orderBy}, id ${orderBy}`)}
    limit ${PAGE_ROWS + 1} offset ${(page - 1) * PAGE_ROWS}`);
  return { found: rows.slice(0, PAGE_ROWS), hasMore: rows.length > PAGE_ROWS };
}

export async function pokemonById(db: Reader, id: number): Promise<PokemonRow> {
  const [pokemon] = await db.query<PokemonRow>(
    sql`select ${columns} from pokemon where id = ${id}`,
  );
  if (!pokemon) throw notFound('Pokémon');
  return pokemon;
}

export function mayChange(user: CurrentUser | null, { addedBy }: PokemonRow): boolean {
  return user !== null && (user.isAdmin || addedBy === user.id);
}

export function checkMayChange<Found extends PokemonRow>(
  user: CurrentUser,
  pokemon: Found | null,
): Found {
  if (!pokemon) throw notFound('Pokémon');
  if (mayChange(user, pokemon)) return pokemon;
  throw forbidden('Only whoever added a Pokémon, or the admin, can change it.');
}
