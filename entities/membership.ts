import { defineEntity, p } from '@mikro-orm/core';

export type Role = 'owner' | 'editor' | 'viewer';

const schema = defineEntity({
  name: 'Membership',
  tableName: 'memberships',
  properties: {
    id: p.integer().primary(),
    userId: p.integer(),
    listId: p.integer(),
    role: p.text().$type<Role>(),
  },
});

/** The only way to a list and its todos. */
export class Membership extends schema.class {}

schema.setClass(Membership);
