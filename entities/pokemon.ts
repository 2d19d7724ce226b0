import { defineEntity, p } from '@mikro-orm/core';
import { fold, sortKey } from '../server/text/fold.ts';
import { User } from './user.ts';

const schema = defineEntity({
  name: 'Pokemon',
  tableName: 'pokemon',
  properties: {
    id: p.integer().primary(),
    name: p.text(),
    nameKey: p.text(),
    type: p.text(),
    typeKey: p.text(),
    addedBy: p.manyToOne(User).fieldName('added_by').nullable(),
  },
});

export function typesIn(type: string): string[] {
  return type
    .split('/')
    .map((part) => part.trim())
    .filter(Boolean);
}

export function typeKey(type: string): string {
  return typesIn(fold(type)).join('/');
}

export class Pokemon extends schema.class {
  edit({ name = this.name, type = this.type }: { name?: string; type?: string }): this {
    return Object.assign(this, { name, nameKey: sortKey(name), type, typeKey: typeKey(type) });
  }

  isEditableBy(user: { id: number; isAdmin: boolean } | null): boolean {
    return user !== null && (user.isAdmin || this.addedBy?.id === user.id);
  }
}

schema.setClass(Pokemon);
