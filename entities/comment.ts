import { defineEntity, p } from '@mikro-orm/core';
import { Todo } from './todo.ts';
import { User } from './user.ts';

export const COMMENT_LENGTH = 20_000;

const schema = defineEntity({
  name: 'Comment',
  tableName: 'comments',
  properties: {
    id: p.integer().primary(),
    todoId: p.manyToOne(Todo).mapToPk().fieldName('todo_id'),
    /** It stays when the account is deleted. Null if the comment was imported. */
    userId: p.manyToOne(User).mapToPk().fieldName('user_id').nullable(),
    /** The name that an imported file gave for its author. */
    authorName: p.text().nullable(),
    /** Markdown. */
    text: p.text(),
    createdAt: p.integer(),
    editedAt: p.integer().nullable(),
    /** A deleted comment stays for as long as Undo can bring it back. */
    deletedAt: p.integer().nullable(),
    /** The last change to it. Only that one can be undone. */
    changeId: p.integer().nullable(),
  },
});

/** What an edit or a deletion may change, and Undo puts back. */
export type CommentState = Pick<Comment, 'text' | 'editedAt' | 'deletedAt' | 'changeId'>;

/** It belongs to its todo, and so goes wherever that goes. */
export class Comment extends schema.class {
  edit(text: string, now: number): void {
    if (text === this.text) return;
    this.text = text;
    this.editedAt = now;
  }

  delete(now: number): void {
    this.deletedAt ??= now;
  }

  toState(): CommentState {
    const { text, editedAt = null, deletedAt = null, changeId = null } = this;
    return { text, editedAt, deletedAt, changeId };
  }
}

schema.setClass(Comment);
