import sql, { bulk } from 'sql-template-tag';
import { labelsOf, type TodoState } from '../../entities/todo-row.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { indexWords, labelWord } from '../text/search-words.ts';
import type { Revision } from './revision.ts';

// PostgreSQL indexes up to 1 MB of words for a row, and a character can take three bytes.
const MOST_CHARACTERS = 250_000;

function textOf({ title, labels, subTodos, description }: TodoState): string {
  const subTitles = subTodos.map((subTodo) => subTodo.title);
  return [title, ...labelsOf({ labels }), description, ...subTitles].join('\n');
}

/** Each word follows a space, so that `like '% word%'` finds what the index finds. */
function wordsOf(todo: TodoState): string {
  const words = ` ${[...labelsOf(todo).map(labelWord), ...indexWords(textOf(todo))].join(' ')}`;
  return words.length > MOST_CHARACTERS
    ? words.slice(0, words.lastIndexOf(' ', MOST_CHARACTERS))
    : words;
}

export async function updateSearchIndex(tx: Transaction, revisions: Revision[]): Promise<void> {
  const rows = revisions.flatMap(({ id, before, after }) => {
    const isSame = before && after?.labels === before.labels && textOf(before) === textOf(after);
    // PostgreSQL takes no empty word, so a title such as "???" gets one that nothing looks for.
    return after && !isSame ? [[id, wordsOf(after).replace(/^ $/, ' §')]] : [];
  });
  for (const batch of inBatches(rows)) {
    await tx.query(sql`
      insert into todo_words (id, words) values ${bulk(batch)}
      on conflict (id) do update set words = excluded.words`);
  }
}
