// What an assignee is told when someone else changes a todo of theirs.
import { dueOf, type TodoState } from '../../entities/todo-row.ts';
import { TIER } from '../../entities/todo-values.ts';
import { dueInFull } from '../calendar/format.ts';
import type { News } from './tell-members.ts';
import { followsParent } from './todo-diff.ts';

/** What is said of many todos that have all met the same fate, with one of them as an example. */
export const OF_MANY = {
  deleted: (name: string, one: string) => `${name} deleted them, such as ${one}.`,
  restored: (name: string, one: string) => `${name} restored them, such as ${one}.`,
  unassigned: (name: string, one: string) => `${name} took them off you, such as ${one}.`,
  completed: (name: string, one: string) => `${name} completed them, such as ${one}.`,
  reopened: (name: string, one: string) => `${name} reopened them, such as ${one}.`,
  rescheduled: (name: string, one: string) =>
    `${name} changed their dates, such as that of ${one}.`,
  other: (name: string, one: string) => `${name} changed them, such as ${one}.`,
};

export type Fate = keyof typeof OF_MANY;
type Told = [Fate, News['body']];

function dateChange(before: TodoState, after: TodoState): News['body'] {
  const [from, to] = [dueOf(before), dueOf(after)];
  if (!to) return (name) => `${name} took the date off this.`;
  if (!from) return (name, moment) => `${name} set the date to ${dueInFull(to, moment)}.`;
  return (name, moment) =>
    `${name} moved the date from ${dueInFull(from, moment)} to ${dueInFull(to, moment)}.`;
}

/** What to tell whoever had the todo before, if anything. An open subtodo shares its parent's fate. */
export function whatToTell(before: TodoState, after: TodoState): Told | undefined {
  const isDone = after.status === 'complete';
  if (before.deletedAt ?? after.deletedAt) {
    if ((before.deletedAt && after.deletedAt) || (isDone && followsParent(before, after)))
      return undefined;
    return after.deletedAt
      ? ['deleted', (name) => `${name} deleted this.`]
      : ['restored', (name) => `${name} restored this.`];
  }
  if (after.assigneeId !== before.assigneeId)
    return ['unassigned', (name) => `${name} took this off you.`];
  if (after.status !== before.status) {
    return isDone
      ? ['completed', (name) => `${name} completed this.`]
      : ['reopened', (name) => `${name} reopened this.`];
  }
  if (!isDone && before.tier === TIER.sub && after.tier === TIER.underDone)
    return ['other', (name) => `${name} completed the todo that this is under.`];
  if (!isDone && before.tier === TIER.underDone && after.tier === TIER.sub)
    return ['other', (name) => `${name} reopened the todo that this is under.`];
  return after.dueKey === before.dueKey ? undefined : ['rescheduled', dateChange(before, after)];
}
