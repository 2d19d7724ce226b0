import { defineEntity, p } from '@mikro-orm/core';
import { DAY_MS } from '../server/calendar/days.ts';
import { List } from './list.ts';
import { Todo } from './todo.ts';
import { User } from './user.ts';

export const EVENT_TYPES = [
  'todo.created',
  'todo.updated',
  'todo.completed',
  'todo.reopened',
  'todo.deleted',
  'todo.restored',
  'comment.created',
  'attachment.created',
  'attachment.deleted',
  'list.imported',
  'member.joined',
  'member.left',
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

/** How long an event is kept. */
export const EVENT_MS = 365 * DAY_MS;

export type FieldValue = string | number | string[] | number[] | null;

/** Each field's old and new value, under the field's name in JSON. */
export type Changes = Record<string, { from: FieldValue; to: FieldValue }>;

const schema = defineEntity({
  name: 'ListEvent',
  tableName: 'events',
  properties: {
    id: p.integer().primary(),
    type: p.text().$type<EventType>(),
    at: p.integer(),
    /** Who did it, or which member joined or left. It stays when the account is deleted. */
    userId: p.manyToOne(User).mapToPk().fieldName('user_id'),
    listId: p.manyToOne(List).mapToPk().fieldName('list_id'),
    todoId: p.manyToOne(Todo).mapToPk().fieldName('todo_id').nullable(),
    /** The todo's title in this list at the time. It may have another now, in a private list. Of a copied list, its name. */
    title: p.text().nullable(),
    /** `Changes` as JSON. */
    changes: p.text().nullable(),
    /** The comment, the list that the todo left for, the import's change, or who removed the member. */
    subjectId: p.integer().nullable(),
    /** How many todos an import or a copy added, or a bulk change had changed with this one. */
    count: p.integer().nullable(),
    /** For one of a bulk change's events, the id of the list's last event before those. */
    bulkAfter: p.integer().nullable(),
  },
});

/** Something that happened in a list, and which only that list's members learn of. It never changes. */
export class ListEvent extends schema.class {}

schema.setClass(ListEvent);
