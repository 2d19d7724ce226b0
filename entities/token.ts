import { defineEntity, p } from '@mikro-orm/core';

export const SCOPES = ['read', 'write'] as const;

const schema = defineEntity({
  name: 'Token',
  tableName: 'tokens',
  properties: {
    id: p.integer().primary(),
    userId: p.integer(),
    name: p.text(),
    scope: p.text().$type<(typeof SCOPES)[number]>(),
    secretHash: p.text(),
    createdAt: p.integer(),
  },
});

/** A script's way in. Only the hash of its secret is kept. */
export class Token extends schema.class {}

schema.setClass(Token);
