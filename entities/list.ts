import { defineEntity, p } from '@mikro-orm/core';
import { User } from './user.ts';

/** The longest name of a list or a section. */
export const LIST_NAME_LENGTH = 100;
export const MOST_SECTIONS = 200;

const schema = defineEntity({
  name: 'List',
  tableName: 'lists',
  properties: {
    id: p.integer().primary(),
    name: p.text(),
    /** The user whose private Inbox this is. */
    inboxOf: p.oneToOne(User).fieldName('inbox_of').nullable(),
    /** A deleted list stays for as long as its todos can be in the trash. */
    deletedAt: p.integer().nullable(),
  },
});

export class List extends schema.class {
  rename(name: string): void {
    this.name = name;
  }

  delete(now: number): void {
    this.deletedAt ??= now;
  }

  restore(): void {
    this.deletedAt = null;
  }
}

schema.setClass(List);
