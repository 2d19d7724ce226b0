import { Migration } from '@mikro-orm/migrations';

export default class Working extends Migration {
  override up(): void {
    this.addSql(`update todos set title = 'Migrated'`);
  }
}
