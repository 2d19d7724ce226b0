// What a notice says of an edit. A row may leave the page, and one choice may change several fields.
import { labelsOf, type TodoState } from '../../../entities/todo-row.ts';
import { NO_PRIORITY } from '../../../entities/todo-values.ts';
import type { Todo } from '../../../entities/todo.ts';
import { comingTurns, turnsOf } from '../../../entities/turns.ts';
import { type Due, dueOn, type Moment } from '../../calendar/due.ts';
import { dueByName } from '../../calendar/format.ts';
import { repeatInWords } from '../../phrases/format-repeat.ts';
import type { Change } from '../../store/change.ts';
import { membersOf } from '../../store/members.ts';
import { nowIn } from '../../store/same-named-lists.ts';
import { sectionAmong, sectionsOf } from '../../store/sections.ts';
import { ownChanges } from '../../store/todo-diff.ts';
import { counted, quoted, quotedAll } from '../../text/strings.ts';
import type { TodoEdit } from './input.ts';

/** One change in whole sentences. The first of a notice names the todo, and the later ones do not. */
type Wording = [first: string, later: string];

/** A todo that has been saved, since saving may unassign it, and what it was like before. */
interface Edit {
  change: Change;
  before: TodoState;
  todo: Todo;
  /** Its title, in quotation marks. */
  title: string;
}

type Describe = (edit: Edit) => Wording | undefined | Promise<Wording | undefined>;

/** More labels or lists than this are counted, so that the notice fits on a phone. */
export const MOST_NAMED = 3;

export function nextDue(due: Due, moment: Moment): string {
  return `Next due ${dueByName(due, moment)}.`;
}

function renaming({ before, todo, title }: Edit): Wording | undefined {
  if (todo.title === before.title) return undefined;
  const old = quoted(before.title);
  return [`Renamed ${old} to ${title}.`, `It was renamed from ${old}.`];
}

function list({ change, before, todo, title }: Edit): Wording | undefined {
  if (todo.listId === before.listId) return undefined;
  const where = nowIn(change.lists.toRead(todo.listId));
  return [`Moved ${title}. ${where}`, where];
}

async function place({ change, before, todo, title }: Edit): Promise<Wording | undefined> {
  if (todo.parent) {
    if (todo.parent.id === before.parentId) return undefined;
    const parent = quoted(todo.parent.title);
    return [`Moved ${title} under ${parent}.`, `Now under ${parent}.`];
  }
  if (todo.sectionId && todo.sectionId !== before.sectionId) {
    const { name } = sectionAmong(await sectionsOf(change.tx, [todo.listId]), todo.sectionId);
    return [`Moved ${title} to ${quoted(name)}.`, `It is in the section ${quoted(name)}.`];
  }
  if (before.parentId) return [`${title} is no longer a subtodo.`, 'It is no longer a subtodo.'];
  if (todo.sectionId === before.sectionId || todo.listId !== before.listId) return undefined;
  return [`Moved ${title} out of its section.`, 'It is in no section.'];
}

function date({ change, before, todo, title }: Edit): Wording | undefined {
  if (todo.dueKind === before.dueKind && todo.dueKey === before.dueKey) return undefined;
  if (!todo.due) return [`Took the date off ${title}.`, 'It has no date.'];
  const day = dueByName(todo.due, change.moment);
  return [`${title} is now due ${day}.`, `Due ${day}.`];
}

function start({ change, before, todo, title }: Edit): Wording | undefined {
  if ((todo.startsOn ?? null) === before.startsOn) return undefined;
  if (!todo.start) return [`Took the start off ${title}.`, 'It has no start.'];
  const day = dueByName(dueOn(todo.start), change.moment);
  return [`${title} now starts ${day}.`, `It starts ${day}.`];
}

function repeat({ before, todo, title }: Edit): Wording | undefined {
  if (todo.repeat === before.repeat && todo.repeatFrom === before.repeatFrom) return undefined;
  if (!todo.repeat) return [`${title} no longer repeats.`, 'It no longer repeats.'];
  const rule = repeatInWords(todo.repeat);
  return todo.repeatFrom === 'completion'
    ? [`${title} now repeats ${rule} after completion.`, `It repeats ${rule} after completion.`]
    : [`${title} now repeats ${rule}.`, `It repeats ${rule}.`];
}

async function turns({ change, before, todo, title }: Edit): Promise<Wording | undefined> {
  if ((todo.turns ?? null) === before.turns) return undefined;
  if (!todo.turns || (turnsOf(todo).length === 1 && before.turns))
    return [`${title} no longer goes in turns.`, 'It no longer goes in turns.'];
  const members = await membersOf(change.tx, todo.listId);
  const names = comingTurns(todo)
    .map((id) => members.find(({ userId }) => userId === id)?.name ?? 'you')
    .join(', ');
  return [`${title} now goes in turns: ${names}.`, `It goes in turns: ${names}.`];
}

async function nextTurn({ tx, userId: own }: Change, { turnOf, listId }: Todo): Promise<string> {
  if (turnOf === own) return 'The next turn is yours.';
  const { name } = (await membersOf(tx, listId)).find(({ userId }) => userId === turnOf)!;
  return `The next turn is ${name}’s.`;
}

async function assignee({ change, before, todo, title }: Edit): Promise<Wording | undefined> {
  const id = todo.assigneeId ?? null;
  if (id === before.assigneeId) return undefined;
  if (id === null) return [`${title} is now assigned to nobody.`, 'It is assigned to nobody.'];
  if (id === change.userId) return [`Assigned ${title} to you.`, 'Assigned to you.'];
  const { name } = (await membersOf(change.tx, todo.listId)).find(({ userId }) => userId === id)!;
  return [`Assigned ${title} to ${name}.`, `Assigned to ${name}.`];
}

function priority({ before, todo, title }: Edit): Wording | undefined {
  if (todo.priority === before.priority) return undefined;
  return todo.priority === NO_PRIORITY
    ? [`Took the priority off ${title}.`, 'It has no priority.']
    : [`Gave ${title} priority ${todo.priority}.`, `It has priority ${todo.priority}.`];
}

/** The labels that one state has and the other lacks, by name or by number. */
function labelsOnlyOf(one: Pick<TodoState, 'labels'>, other: typeof one): string | undefined {
  const known = new Set(labelsOf(other));
  const names = labelsOf(one).filter((name) => !known.has(name));
  if (names.length === 0) return undefined;
  return names.length > MOST_NAMED ? counted(names.length, 'label') : quotedAll(names);
}

function addedLabels({ before, todo, title }: Edit): Wording | undefined {
  const labels = labelsOnlyOf(todo, before);
  return labels ? [`Labelled ${title} with ${labels}.`, `Labelled with ${labels}.`] : undefined;
}

function removedLabels({ before, todo, title }: Edit): Wording | undefined {
  const labels = labelsOnlyOf(before, todo);
  return labels ? [`Took ${labels} off ${title}.`, `Took ${labels} off it.`] : undefined;
}

function description({ before, todo, title }: Edit): Wording | undefined {
  if (todo.description === before.description) return undefined;
  return todo.description
    ? [`Saved the description of ${title}.`, 'Saved its description.']
    : [`Removed the description of ${title}.`, 'Removed its description.'];
}

/** In the order in which they are said. */
const FIELDS: Describe[] = [
  renaming,
  list,
  place,
  date,
  start,
  repeat,
  turns,
  assignee,
  priority,
  addedLabels,
  removedLabels,
  description,
];

async function wordingsOf(change: Change, before: TodoState, todo: Todo): Promise<Wording[]> {
  const wordings: Wording[] = [];
  for (const describe of FIELDS) {
    const wording = await describe({ change, before, todo, title: quoted(todo.title) });
    if (wording) wordings.push(wording);
  }
  return wordings;
}

/** Follows a sentence that has named a saved todo with all else that differs from `before`. */
export async function withChanges(
  opening: string,
  change: Change,
  before: TodoState,
  todo: Todo,
  { withNextDue = true } = {},
): Promise<string> {
  const sentences = [
    opening,
    ...(await wordingsOf(change, before, todo)).map(([, later]) => later),
  ];
  if (todo.next?.due && withNextDue) sentences.push(nextDue(todo.next.due, change.moment));
  if (todo.next?.turnOf) sentences.push(await nextTurn(change, todo.next));
  if (before.nextId && !todo.nextId) sentences.push('Removed its next occurrence.');
  return sentences.join(' ');
}

export async function editSummary(
  change: Change,
  before: TodoState,
  todo: Todo,
  { status, title: sentTitle }: TodoEdit,
): Promise<string> {
  const title = quoted(todo.title);
  // A client may send a whole todo back, and its status is then no tick unless it differs.
  if (todo.status !== before.status || (status && sentTitle === undefined)) {
    const opening = todo.status === 'complete' ? `Completed ${title}.` : `Reopened ${title}.`;
    return withChanges(opening, change, before, todo);
  }
  const wordings = await wordingsOf(change, before, todo);
  if (wordings.length > 0)
    return wordings.map(([first, later], at) => (at ? later : first)).join(' ');
  return ownChanges(before, todo.toState()).length > 0
    ? `Saved ${title}.`
    : `${title} stays as it is.`;
}
