import { defineEntity, p } from '@mikro-orm/core';
import { FlagType } from './flag.ts';
import { User } from './user.ts';

/** The longest name of a list or a section. */
export const LIST_NAME_LENGTH = 100;
export const MOST_SECTIONS = 200;

/** In the order in which new lists get them. */
export const COLORS = [
  'green',
  'blue',
  'orange',
  'purple',
  'pink',
  'teal',
  'red',
  'yellow',
  'brown',
  'grey',
] as const;
export type Color = (typeof COLORS)[number];
export const INBOX_COLOR: Color = 'grey';

/** The first colour that none of these lists has, or else the first that the fewest have. */
export function nextColor(lists: readonly { color: Color }[]): Color {
  const uses = COLORS.map((color) => lists.filter((list) => list.color === color).length);
  return COLORS[uses.indexOf(Math.min(...uses))]!;
}

const schema = defineEntity({
  name: 'List',
  tableName: 'lists',
  properties: {
    id: p.integer().primary(),
    name: p.text(),
    color: p.text().$type<Color>(),
    /** The user whose private Inbox this is. */
    inboxOf: p.oneToOne(User).fieldName('inbox_of').nullable(),
    /** Quick add reopens or finds the todo that has a line's title, and makes no second one. */
    reusesTodos: p.type(FlagType).onCreate(() => false),
    /** An archived list can be read, but not changed, and is left out of all that is about now. */
    archivedAt: p.integer().nullable(),
    /** When it last came back from the archive. No reminder rings for a time before that. */
    unarchivedAt: p.integer().nullable(),
    /** A deleted list stays for as long as its todos can be in the trash. */
    deletedAt: p.integer().nullable(),
  },
});

export class List extends schema.class {
  rename(name: string): void {
    this.name = name;
  }

  recolor(color: Color): void {
    this.color = color;
  }

  archive(now: number): void {
    this.archivedAt ??= now;
  }

  unarchive(now: number): void {
    if (this.archivedAt) this.unarchivedAt = now;
    this.archivedAt = null;
  }

  delete(now: number): void {
    this.deletedAt ??= now;
  }

  restore(): void {
    this.deletedAt = null;
  }
}

schema.setClass(List);
