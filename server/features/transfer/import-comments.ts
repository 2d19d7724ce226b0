import { headOf } from '../../../entities/family.ts';
import type { Todo } from '../../../entities/todo.ts';
import { User } from '../../../entities/user.ts';
import type { ImportedComment } from '../../formats/import/imported-todo.ts';
import type { Change } from '../../store/change.ts';
import { insertComments, type NewComment } from '../../store/comments.ts';
import { indexTodos } from '../../store/search-index.ts';

/**
 * Stores the comments of todos that have just been saved. Those under the importer's own name become
 * theirs. A file can name anyone, so every other name stays a name, and is no member's account.
 */
export async function importComments(
  change: Change,
  comments: Map<Todo, ImportedComment[]>,
): Promise<void> {
  if (comments.size === 0) return;
  const { tx, userId, now } = change;
  const { name } = await tx.em.findOneOrFail(User, userId);
  const rows = [...comments].flatMap(([todo, own]) =>
    own
      .map(({ text, author, createdAt, editedAt }): NewComment => {
        const by = author && author === name ? { userId } : { authorName: author };
        return {
          ...by,
          todoId: todo.id,
          text,
          createdAt: Math.min(createdAt ?? now, now),
          editedAt,
        };
      })
      .sort((a, b) => a.createdAt - b.createdAt),
  );
  await insertComments(tx, rows, await change.journalId());
  const todos = [...comments.keys()];
  await indexTodos(tx, [...todos, ...todos.map(headOf)]);
}
