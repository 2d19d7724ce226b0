import { defineEntity, p } from '@mikro-orm/core';
import { User } from './user.ts';

export const SCOPES = ['read', 'write'] as const;

const schema = defineEntity({
  name: 'Token',
  tableName: 'tokens',
  properties: {
    id: p.integer().primary(),
    user: p.manyToOne(User),
    name: p.text(),
    scope: p.text().$type<(typeof SCOPES)[number]>(),
    secretHash: p.text(),
    createdAt: p.integer(),
  },
});

/** A script sends a token in place of logging in. Only the hash of its secret is kept. */
export class Token extends schema.class {}

schema.setClass(Token);
