import { hash } from 'node:crypto';
import type { ImportedTodo } from './imported-todo.ts';

/**
 * Gives a todo the uid by which a second import knows it: its own, or a hash of its content. Equal
 * todos in one file are numbered, and so stay apart.
 */
export function giveUid(todo: ImportedTodo, parentUid: string, seen: Map<number, number>): void {
  const { uid, title, description, list, done, due, dueAsWritten, labels, priority } = todo;
  const isUsable = uid && /^[^\p{Cc}\p{Cs}]{1,300}$/u.test(uid);
  const content = (): unknown[] => [
    parentUid,
    title.trim(),
    description,
    list,
    done,
    dueAsWritten ?? due?.day,
    labels,
    priority,
    todo.datesAsWritten,
  ];
  const name = isUsable
    ? uid
    : hash('sha256', JSON.stringify(uid ?? content().map((part) => part || null)), 'hex').slice(
        0,
        32,
      );
  // A million numbers take far less room than a million names.
  const mark = parseInt((isUsable ? hash('sha1', name) : name).slice(0, 13), 16);
  const count = (seen.get(mark) ?? 0) + 1;
  seen.set(mark, count);
  todo.isUidDerived = uid === undefined;
  todo.uid = count === 1 ? name : `${name}~${count}`;
}
