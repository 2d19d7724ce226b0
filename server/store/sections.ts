import sql from 'sql-template-tag';
import type { Reader } from '../database/database.ts';
import { notFound } from '../runtime/errors.ts';

export interface SectionRow {
  id: number;
  listId: number;
  name: string;
  position: string;
  /** 1 if its list's done todos stand in it. */
  completes: number;
  /** How many of its top todos are open, and how many done. */
  open: number;
  done: number;
  /** The last change to it. Only that one can be undone. */
  changeId: number | null;
}

/** The sections of lists that the caller has loaded, each list's in their order. */
export function sectionsOf(db: Reader, listIds: number[]): Promise<SectionRow[]> {
  return db.query(sql`
    select id, list_id as "listId", name, position, completes, open, done, change_id as "changeId"
    from sections where list_id in ${db.dialect.anyOf(listIds)} order by position, id`);
}

export function sectionAmong(sections: SectionRow[], id: number): SectionRow {
  const section = sections.find((each) => each.id === id);
  if (!section) throw notFound('section');
  return section;
}
