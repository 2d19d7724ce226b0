import type { TodoState } from '../../../entities/todo-row.ts';
import { instantAt } from './date-lines.ts';
import { componentsNamed, lineNamed, parseComponent, unescaped } from './ical-lines.ts';
import type { StoredUpload } from './task-fields.ts';

/** When an app takes a todo to have been made. Without a CREATED line, Tasks.org takes the DTSTAMP. */
export function creationOf({
  uid,
  createdAt,
  davData,
}: Pick<TodoState, 'uid' | 'createdAt' | 'davData'>): number | undefined {
  const stored: StoredUpload | null = JSON.parse(davData ?? 'null');
  const task = stored && componentsNamed(parseComponent(stored.text), 'VTODO')[0]!;
  // A copy has its original's text, and is served with its own time.
  if (!task || unescaped(lineNamed(task, 'UID')?.value) !== uid)
    return Math.floor(createdAt / 1000) * 1000;
  return instantAt(lineNamed(task, 'CREATED') ?? lineNamed(task, 'DTSTAMP'), 'UTC');
}
