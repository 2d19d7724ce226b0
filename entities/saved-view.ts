import { defineEntity, p } from '@mikro-orm/core';
import { User } from './user.ts';

export const MOST_VIEWS = 100;

const schema = defineEntity({
  name: 'SavedView',
  tableName: 'saved_views',
  properties: {
    id: p.integer().primary(),
    user: p.manyToOne(User),
    name: p.text(),
    /** The path and query string that show it. */
    url: p.text(),
    /** As JSON, the id that each list or section named in its filter had, so that it follows a renaming. */
    nameIds: p.text().nullable(),
    /** Views sort by this, and then by id. A new one has `MOST_VIEWS`, and so comes last. */
    position: p.integer().default(MOST_VIEWS),
  },
});

/** A search or a filter that a user keeps in their sidebar. */
export class SavedView extends schema.class {}

schema.setClass(SavedView);
