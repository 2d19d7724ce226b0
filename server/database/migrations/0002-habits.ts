import { Migration } from '@mikro-orm/migrations';

export default class Habits extends Migration {
  override up(): void {
    this.addSql(`alter table users add column week_start text not null default 'monday'`);
    this.addSql(`alter table users add column clock text not null default '24'`);
    this.addSql('alter table todos add column moved_from text');
  }
}
