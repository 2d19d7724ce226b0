import { Type } from '@mikro-orm/core';

/** A boolean that is stored as 0 or 1. The ORM's own would send PostgreSQL `true` for an integer column. */
export class FlagType extends Type<boolean, number> {
  override convertToDatabaseValue(value: boolean): number {
    return Number(value);
  }

  override convertToJSValue(value: number): boolean {
    return Boolean(value);
  }

  override getColumnType(): string {
    return 'integer';
  }
}
