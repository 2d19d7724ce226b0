import { defineEntity, p } from '@mikro-orm/core';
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
    /** How many of its top todos are open, and how many done. store/counts.ts keeps these. */
    open: p.integer().default(0),
    done: p.integer().default(0),
    /** The last change to it. Only that one can be undone. */
    changeId: p.integer().nullable(),
  },
});

/** A heading in a list, and a column of its board. */
export class Section extends schema.class {
  edit({ name, position, changeId }: Pick<Section, 'name' | 'position' | 'changeId'>): void {
    Object.assign(this, { name, position, changeId });
  }

  /** Whether anything has happened to it since the change that made it. */
  isUsedSince(changeId: number): boolean {
    return this.changeId !== changeId || this.open + this.done > 0;
  }
}

schema.setClass(Section);
