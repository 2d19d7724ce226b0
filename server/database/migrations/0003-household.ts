import { Migration } from '@mikro-orm/migrations';

/** The colours as they are at this schema. A later change to `COLORS` must not change this migration. */
const COLORS = 'green blue orange purple pink teal red yellow brown grey'.split(' ');

/** Each owner's lists take the colours in turn, with those in the trash last. An Inbox stays grey. */
const colorLists = `
  update lists set color = case turns.turn % ${COLORS.length}
    ${COLORS.map((color, at) => `when ${at} then '${color}'`).join(' ')} end
  from (
    select l.id, row_number() over (
      partition by m.user_id order by l.deleted_at is not null, l.id) - 1 as turn
    from lists l join memberships m on m.list_id = l.id and m.role = 'owner'
    where l.inbox_of is null
  ) as turns
  where turns.id = lists.id`;

const statements = [
  `alter table lists add column color text not null default 'grey'`,
  colorLists,
  'drop table editions',
];

/** Gives each list a colour, and drops a table that nothing reads. */
export default class Household extends Migration {
  override async up(): Promise<void> {
    for (const statement of statements) await this.execute(statement);
  }
}
