// An event in words. They are made when it is shown, with the reader's zone and names.
import type { Changes, EventType, FieldValue } from '../../../../entities/event.ts';
import { dueOn, type Moment, parseZoned } from '../../../calendar/due.ts';
import { dueInFull } from '../../../calendar/format.ts';
import { FORMER_MEMBER } from '../../../pages/avatars.ts';
import { repeatInWords } from '../../../phrases/format-repeat.ts';
import type { EventRow, Mentioned } from '../../../store/activity.ts';
import type { MyLists } from '../../../store/lists.ts';
import { markdownExcerpt } from '../../../text/markdown.ts';
import { counted, excerpt, quoted, quotedAll } from '../../../text/strings.ts';

export interface Reading extends Mentioned {
  lists: MyLists;
  moment: Moment;
}

interface FieldChange extends Reading {
  who: string;
  event: EventRow;
  from: FieldValue;
  to: FieldValue;
}

type Describe = (change: FieldChange) => string | string[];

function date({ who, from, to, moment }: FieldChange): string {
  const [old, now] = [from, to].map((stored) => {
    const due = stored && parseZoned(String(stored));
    return due && dueInFull(due, moment);
  });
  if (!now) return `${who} removed the date, which was ${old}.`;
  return old ? `${who} moved the date from ${old} to ${now}.` : `${who} set the date to ${now}.`;
}

function start({ who, from, to, moment }: FieldChange): string {
  const [old, now] = [from, to].map((day) => day && dueInFull(dueOn(String(day)), moment));
  if (!now) return `${who} removed the start, which was ${old}.`;
  return old ? `${who} moved the start from ${old} to ${now}.` : `${who} set the start to ${now}.`;
}

function repeat({ who, from, to }: FieldChange): string {
  const [old, now] = [from, to].map((rule) => rule && repeatInWords(String(rule)));
  if (!now) return `${who} ended the repeat, which was ${old}.`;
  return old
    ? `${who} changed the repeat from ${old} to ${now}.`
    : `${who} made this repeat ${now}.`;
}

function repeatFrom({ who, to, event }: FieldChange): string | string[] {
  if (to === 'completion') return `${who} made the repeat count from completion.`;
  return event.changes.repeat?.to === null ? [] : `${who} made the repeat count from the due date.`;
}

function priority({ who, from, to }: FieldChange): string {
  if (!to) return `${who} removed the priority, which was P${Number(from)}.`;
  if (!from) return `${who} set the priority to P${Number(to)}.`;
  return `${who} changed the priority from P${Number(from)} to P${Number(to)}.`;
}

function labels({ who, from, to }: FieldChange): string[] {
  const [old, now] = [from, to] as [string[], string[]];
  const added = now.filter((label) => !old.includes(label));
  const removed = old.filter((label) => !now.includes(label));
  return [
    ...(added.length > 0 ? [`${who} labelled this with ${quotedAll(added)}.`] : []),
    ...(removed.length > 0 ? [`${who} took ${quotedAll(removed)} off this.`] : []),
  ];
}

function assignee({ who, from, to, users, event }: FieldChange): string {
  const nameOf = (id: FieldValue): string => users.get(Number(id)) ?? 'a former member';
  if (!to) {
    return from === event.userId
      ? `${who} gave this up, and it is assigned to nobody.`
      : `${who} took this off ${nameOf(from)}.`;
  }
  if (to === event.userId)
    return from ? `${who} took this over from ${nameOf(from)}.` : `${who} took this on.`;
  if (!from) return `${who} assigned this to ${nameOf(to)}.`;
  return from === event.userId
    ? `${who} handed this over to ${nameOf(to)}.`
    : `${who} reassigned this from ${nameOf(from)} to ${nameOf(to)}.`;
}

function list({ who, from, to, lists }: FieldChange): string {
  const [old, now] = [from, to].map((id) => lists.find(Number(id))?.name);
  if (!now) return `${who} moved this to another list.`;
  if (!old) return `${who} moved this to ${quoted(now)}.`;
  return `${who} moved this from ${quoted(old)} to ${quoted(now)}.`;
}

function section({ who, from, to, sections, event }: FieldChange): string | string[] {
  const [old, now] = [from, to].map((id) => sections.get(Number(id)));
  if (old && now) return `${who} moved this from the section ${quoted(old)} to ${quoted(now)}.`;
  if (now) return `${who} moved this to the section ${quoted(now)}.`;
  if (to) return `${who} moved this to a section that has been deleted since.`;
  if (event.changes.listId) return [];
  if (old) return `${who} moved this out of the section ${quoted(old)}.`;
  return `${who} moved this out of its section.`;
}

function parent({ who, from, to, todos }: FieldChange): string {
  const [old, now] = [from, to].map((id) => todos.get(Number(id))?.title);
  if (to) return now ? `${who} moved this under ${quoted(now)}.` : `${who} made this a subtodo.`;
  if (old) return `${who} moved this out from under ${quoted(old)}.`;
  return `${who} made this a todo of its own.`;
}

function description({ who, from, to }: FieldChange): string {
  if (!to) return `${who} removed the description, which was “${excerpt(String(from), 80)}”.`;
  if (!from) return `${who} added a description.`;
  const [old, now] = [from, to].map((text) => new Set(String(text).split('\n')));
  const only = (lines: Set<string>, others: Set<string>): string[] =>
    [...lines].filter((line) => line.trim() && !others.has(line)).map(quoted);
  const [[removed, ...moreRemoved], [added, ...moreAdded]] = [only(old!, now!), only(now!, old!)];
  // Two long lines may start alike.
  if (removed === added || moreRemoved.length + moreAdded.length > 0)
    return `${who} edited the description.`;
  if (!removed) return `${who} added ${added} to the description.`;
  if (!added) return `${who} took ${removed} out of the description.`;
  return `${who} changed ${removed} to ${added} in the description.`;
}

function turns({ who, to, users }: FieldChange): string {
  const names = (to as number[]).map((id) => users.get(id) ?? 'a former member');
  if (names.length === 0) return `${who} ended the turns.`;
  return `${who} set the order of turns: ${names.join(', ')}.`;
}

/** By the field's name in JSON, in the order in which they are said. */
const FIELDS: Record<string, Describe> = {
  title: ({ who, from, to }) =>
    `${who} renamed this from ${quoted(String(from))} to ${quoted(String(to))}.`,
  listId: list,
  sectionId: section,
  parentId: parent,
  dueAt: date,
  startsOn: start,
  repeat,
  repeatFrom,
  turns,
  assigneeId: assignee,
  priority,
  labels,
  description,
};

function opening(
  who: string,
  { type, subjectId, count, changes, title }: EventRow,
  reading: Reading,
): string[] {
  const [comment, remover] = [reading.comments, reading.users].map((map) =>
    map.get(subjectId ?? 0),
  );
  const sentences: Record<EventType, () => string | string[]> = {
    'todo.created': () => `${who} added this.`,
    'todo.updated': () => [],
    'todo.completed': () => `${who} completed this.`,
    'todo.reopened': () => `${who} reopened this.`,
    'todo.deleted': () => `${who} deleted this.`,
    'todo.restored': () => `${who} restored this.`,
    'comment.created': () =>
      comment ? `${who} wrote: “${markdownExcerpt(comment)}”` : `${who} commented on this.`,
    'attachment.created': () => `${who} added the file ${quoted(String(changes.name?.to))}.`,
    'attachment.deleted': () => `${who} deleted the file ${quoted(String(changes.name?.from))}.`,
    'list.imported': () =>
      title
        ? `${who} copied ${counted(count!, 'todo')} from ${quoted(title)}.`
        : `${who} imported ${counted(count!, 'todo')}.`,
    'member.joined': () => `${who} joined the list.`,
    'member.left': () =>
      remover ? `${who} was removed from the list by ${remover}.` : `${who} left the list.`,
  };
  return [sentences[type]()].flat();
}

/** The one user of an install without accounts has no name. */
export const actorOf = ({ userId, userName }: EventRow): string =>
  userId === null ? FORMER_MEMBER : (userName ?? 'You');

/** Edits that were read as one may have cancelled each other out. */
export function sentencesOf(event: EventRow, reading: Reading): string[] {
  const who = actorOf(event);
  const sentences = [
    ...opening(who, event, reading),
    ...Object.entries(FIELDS).flatMap(([name, describe]) => {
      const change: Changes[string] | undefined = event.changes[name];
      return change ? describe({ ...reading, ...change, who, event }) : [];
    }),
  ];
  return sentences.length > 0 ? sentences : [`${who} changed this, and changed it back.`];
}

/** One sentence for a bulk change, from its last event. */
export function sentenceOfBulk(last: EventRow): string {
  const [who, todos] = [actorOf(last), counted(last.count!, 'todo')];
  const sentences: Partial<Record<EventType, string>> = {
    'todo.created': `${who} added ${todos}.`,
    'todo.completed': `${who} completed ${todos}.`,
    'todo.reopened': `${who} reopened ${todos}.`,
    'todo.deleted': `${who} deleted ${todos}.`,
    'todo.restored': `${who} restored ${todos}.`,
  };
  return sentences[last.type] ?? `${who} changed ${todos} at once.`;
}
