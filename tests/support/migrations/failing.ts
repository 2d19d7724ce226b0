import { Migration } from '@mikro-orm/migrations';

export default class Failing extends Migration {
  override up(): void {
    this.addSql(`update todos set title = 'Damaged'`);
    this.addSql('alter table todos add column extra text');
    this.addSql('select * from no_such_table');
  }
}
