// Undo, and a request that is sent again, work from JSON that was stored before this migration.
import { insert, positionOf, type Session } from './session.ts';
import { asTodo, type OldSubTodo } from './subtodos.ts';

interface OldPrevious {
  fields: Record<string, unknown>;
  /** As they were, whether the change edited or deleted them. */
  subTodos: OldSubTodo[];
  addedSubTodoIds: number[];
  removed?: true;
}

function asTopTodo(todo: Record<string, unknown>): Record<string, unknown> {
  const place = { parentId: null, headId: null, subId: null, sectionId: 0, tier: 0 };
  return { ...todo, ...place, position: positionOf(Number(todo.id)), movedFrom: null, counter: 0 };
}

function stepsFor(old: OldPrevious, offset: number): [id: number, previous: object | null][] {
  const areDeleted = old.removed ?? 'subTodoCount' in old.fields;
  return [
    ...old.addedSubTodoIds.map((id): [number, null] => [id + offset, null]),
    ...old.subTodos.map((sub): [number, object] => {
      const fields = asTodo(sub, offset);
      const { title, titleKey, status, editedAt, completedAt } = fields;
      const edited = { title, titleKey, status, editedAt, completedAt };
      return [sub.id + offset, areDeleted ? { fields, removed: true } : { fields: edited }];
    }),
  ];
}

/** A todo's step held its subtodos. Each gets its own, and the todo's stays, to keep undos in order. */
export async function rewriteJournal(session: Session): Promise<void> {
  const { run, offset } = session;
  const steps = await run<{ change_id: number; subject_id: number }>(`
    select change_id, subject_id from change_steps
    where subject = 'todo' and previous not like '%"subTodos":[],"addedSubTodoIds":[]}'`);
  const where = `where change_id = ? and subject = 'todo' and subject_id = ?`;
  for (const { change_id: changeId, subject_id: id } of steps) {
    const [row] = await run<{ previous: string }>(`select previous from change_steps ${where}`, [
      changeId,
      id,
    ]);
    const old = JSON.parse(row!.previous) as OldPrevious;
    const own = { fields: old.removed ? asTopTodo(old.fields) : old.fields, removed: old.removed };
    await run(`update change_steps set previous = ? ${where}`, [JSON.stringify(own), changeId, id]);
    await insert(
      session,
      'change_steps',
      stepsFor(old, offset).map(([subjectId, previous]) => {
        return {
          changeId,
          subject: 'todo',
          subjectId,
          previous: previous && JSON.stringify(previous),
        };
      }),
    );
  }
}

export async function rewriteSubmissions({ run, offset }: Session): Promise<void> {
  function upgraded(_name: string, value: Record<string, unknown> | null): unknown {
    if (!value?.uid) return value;
    if (!value.todoId) return asTopTodo(value);
    const sub = value as unknown as OldSubTodo;
    return { ...asTodo(sub, offset), depth: 1, todoId: sub.todoId, entryId: sub.id };
  }
  const keys = await run<{ user_id: number; key_hash: string }>(
    `select user_id, key_hash from submissions where outcome like '%"uid":%'`,
  );
  const where = 'where user_id = ? and key_hash = ?';
  for (const key of keys.map((row) => [row.user_id, row.key_hash])) {
    const [row] = await run<{ outcome: string }>(`select outcome from submissions ${where}`, key);
    const outcome = JSON.stringify(JSON.parse(row!.outcome, upgraded));
    await run(`update submissions set outcome = ? ${where}`, [outcome, ...key]);
  }
}
