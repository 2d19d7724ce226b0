import { defineEntity, p } from '@mikro-orm/core';
import { FlagType } from './flag.ts';
import { List } from './list.ts';

const schema = defineEntity({
  name: 'Section',
  tableName: 'sections',
  properties: {
    id: p.integer().primary(),
    list: p.manyToOne(List),
    name: p.text(),
    /** Sorts among the sections of its list. */
    position: p.text(),
    /** Its list's done todos stand in it, and only they. A list has at most one such section. */
    completes: p.type(FlagType).onCreate(() => false),
    /** How many of its top todos are open, and how many done. store/counts.ts keeps these. */
    open: p.integer().default(0),
    done: p.integer().default(0),
    /** The last change to it. Only that one can be undone. */
    changeId: p.integer().nullable(),
  },
});

/** A heading in a list, and a column of its board. */
export class Section extends schema.class {
  edit(values: Pick<Section, 'name' | 'position' | 'completes' | 'changeId'>): void {
    const { name, position, completes, changeId } = values;
    Object.assign(this, { name, position, completes, changeId });
  }

  /** Whether anything has happened to it since the change that made it. */
  isUsedSince(changeId: number): boolean {
    return this.changeId !== changeId || this.open + this.done > 0;
  }
}

schema.setClass(Section);
