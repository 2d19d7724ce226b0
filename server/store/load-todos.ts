import { link } from '../../entities/family.ts';
import { Todo } from '../../entities/todo.ts';
import type { Transaction } from '../database/database.ts';
import { pace } from '../runtime/pace.ts';

/** These todos as entities, with all that is above, beside and under them, linked to each other. */
export async function loadFamilies({ em }: Transaction, ids: number[]): Promise<Todo[]> {
  const found = ids.length ? await em.find(Todo, ids) : [];
  const heads = found.flatMap(({ id, headId, subTodoCount }) => headId ?? (subTodoCount ? id : []));
  const lacking = heads.filter((id) => !ids.includes(id));
  if (lacking.length > 0) found.push(...(await em.find(Todo, lacking)));
  if (heads.length > 0) found.push(...(await em.find(Todo, { headId: heads })));
  await pace();
  const loaded = [...new Set(found)];
  link(loaded);
  return loaded;
}
