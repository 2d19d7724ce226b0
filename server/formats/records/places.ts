// Settles where each task stands: in which list and section, and under which other task.
import { columnKey } from '../csv/table.ts';
import { stemCache } from './collections.ts';
import { idsOf, isIdName, kindOf, referencesIn, type Task } from './shapes.ts';

const [FOLDER, SECTION] = [2, 3];

/** Names for a task's subtasks that would mean something else for a collection of records. */
const OF_CHILDREN = /^(kid|sub(card|node)?|child(todo|item|card|node)|nested(task|todo|item)?)$/;

/** Of the places that a task is in, the one of the lowest rank is its list. */
export const RANKS = new Map<string | undefined, number>(
  Object.entries({ project: 0, list: 1, folder: FOLDER, section: SECTION }),
);

/** What some apps call a list is a column of their board, and so a section here. */
export function settlePlaces(task: Task): void {
  const places = task.places?.filter(({ name }) => name).toSorted((a, b) => a.rank - b.rank) ?? [];
  if (places.length === 0) return;
  const list = task.list ? undefined : places.find(({ rank }) => rank < SECTION);
  task.list ||= list?.name;
  task.section ||= places.findLast(
    ({ name, rank }) => name !== task.list && rank !== FOLDER && rank > (list?.rank ?? -1),
  )?.name;
  const others = places
    .map(({ name }) => name)
    .filter((name) => name !== task.list && name !== task.section);
  if (others.length > 0) task.values['Also in'] = [...new Set(others)];
}

/** Puts each task under the one that it names as its parent, or that names it as a subtask. */
export function settleParents(tasks: Task[]): void {
  const [byId, stemOf] = [new Map<string, number>(), stemCache()];
  for (const [at, { values, isStep }] of tasks.entries())
    for (const id of isStep ? [] : idsOf(values)) if (!byId.has(id)) byId.set(id, at);
  for (const [at, task] of tasks.entries()) {
    for (const [name, value] of Object.entries(task.values)) {
      const [ids, stem] = [referencesIn(value), stemOf(name)];
      const found = ids.flatMap((id) => byId.get(id) ?? []);
      if (found.length === 0) continue;
      if (
        Array.isArray(value) &&
        (/^(step|task)$/.test(kindOf(stem) ?? '') || OF_CHILDREN.test(stem))
      ) {
        for (const child of found) if (child !== at) tasks[child]!.under ??= at;
        if (found.length === ids.length) delete task.values[name];
        else task.values[name] = ids.filter((id) => !byId.has(id));
      } else if (
        /^parent(task|item|card|todo)?$/.test(stem) &&
        (isIdName(name) || columnKey(name) === 'parent')
      ) {
        task.under ??= found[0];
        delete task.values[name];
      }
    }
  }
}
