import sql, { bulk } from 'sql-template-tag';
import { attachmentsOf } from '../../entities/attachment.ts';
import { familyOf, under } from '../../entities/family.ts';
import { labelsOf } from '../../entities/todo-row.ts';
import type { Todo } from '../../entities/todo.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import { indexWords, labelWord } from '../text/search-words.ts';
import { latestTexts } from './comments.ts';
import { idsOf } from './lists.ts';
import type { Snapshot } from './todo-diff.ts';

// PostgreSQL indexes up to 1 MB of words for a row, and a character can take three bytes.
const MOST_CHARACTERS = 250_000;

/** A top todo is also found by this many characters of its subtodos' notes and labels. */
const MOST_FROM_BELOW = 100_000;

/** A todo is found by this many bytes of its latest comments. */
const MOST_FROM_COMMENTS = 250_000;

const fileNamesOf = (todo: Todo): string[] => attachmentsOf(todo).map(({ name }) => name);

/** The text that search knows a todo by, besides its comments. For a top todo, that includes its subtodos' text. */
export function searchTextOf(todo: Todo): string {
  const own = [todo.title, ...labelsOf(todo), ...fileNamesOf(todo), todo.description].join('\n');
  if (todo.parent || todo.children.length === 0) return own;
  const below = under(todo).sort((a, b) => a.id - b.id);
  const notes = below
    .flatMap((sub) => [...labelsOf(sub), ...fileNamesOf(sub), sub.description])
    .join('\n');
  return [own, ...below.map(({ title }) => title), notes.slice(0, MOST_FROM_BELOW)].join('\n');
}

/** Each word follows a space, so that `like '% word%'` finds what the index finds. */
async function wordsOf(text: string, labels: string[]): Promise<string> {
  const found = new Set(labels.map(labelWord));
  // Folding can make a text 18 times as long, so a family's is split a few lines at a time.
  for (const lines of inBatches(text.split('\n'), ({ length }) => 20 * length)) {
    for (const word of indexWords(lines.join('\n'))) found.add(word);
    await pace();
  }
  // PostgreSQL takes no empty word, so a title such as "???" gets one that nothing looks for.
  const words = ` ${[...found].join(' ') || '§'}`;
  return words.length > MOST_CHARACTERS
    ? words.slice(0, words.lastIndexOf(' ', MOST_CHARACTERS))
    : words;
}

/** A top todo is found by its subtodos' comments too. */
async function commentsOn(tx: Transaction, todo: Todo): Promise<string[]> {
  const commented = (todo.parent ? [todo] : familyOf(todo)).filter((each) => each.commentCount);
  return commented.length > 0 ? latestTexts(tx, idsOf(commented), MOST_FROM_COMMENTS) : [];
}

/** Writes these todos' words anew. Their families must be loaded. */
export async function indexTodos(tx: Transaction, todos: Todo[]): Promise<void> {
  const rows: [number, string][] = [];
  for (const todo of new Set(todos)) {
    const text = [searchTextOf(todo), ...(await commentsOn(tx, todo))].join('\n');
    rows.push([todo.id, await wordsOf(text, labelsOf(todo))]);
  }
  for (const batch of inBatches(rows, ([, words]) => words.length)) {
    await tx.query(sql`
      insert into todo_words (id, words) values ${bulk(batch)}
      on conflict (id) do update set words = excluded.words`);
    await pace();
  }
}

export async function updateSearchIndex(
  tx: Transaction,
  todos: [Todo, Snapshot | null][],
): Promise<void> {
  const changed: Todo[] = [];
  for (const [todo, before] of todos) {
    if (before?.state.labels !== todo.labels || before.text !== searchTextOf(todo))
      changed.push(todo);
    await pace();
  }
  await indexTodos(tx, changed);
}
