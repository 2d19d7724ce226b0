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

const markSuperseded = `
  update todos set is_superseded = 1
  where next_id is not null and status = 'complete' and exists (
    select 1 from todos later
    where later.id = todos.next_id and later.list_id = todos.list_id and later.deleted_at is null)`;

const lastDone = 'where deleted_at is null and completed_at is not null and is_superseded = 0';

const byDue = 'due_kind, due_key, priority, created_at, id, label_bits';
/** An index with this condition has no column for the status, as PostgreSQL would not search past it. */
const isOpen = `deleted_at is null and status = 'incomplete'`;

const statements = [
  `alter table lists add column color text not null default 'grey'`,
  colorLists,
  `alter table users add column whose text not null default 'mine'`,
  `create index todos_assigned_by_due on todos (list_id, tier, assignee_id, ${byDue})
    where ${isOpen} and assignee_id is not null`,
  `create index todos_unassigned_by_due on todos (list_id, tier, ${byDue})
    where ${isOpen} and assignee_id is null and due_kind <> 'none'`,
  'alter table todos add column is_superseded integer not null default 0',
  markSuperseded,
  'create index todos_by_next on todos (next_id) where next_id is not null',
  `create index todos_last_done on todos (list_id, status, tier, completed_at, id, label_bits) ${lastDone}`,
  `create index todos_last_done_by_section on todos (list_id, status, tier, section_id, completed_at, id) ${lastDone}`,
  'drop table editions',
];

/** Gives each list a colour, marks the superseded occurrences of repeats, and drops an unused table. */
export default class Household extends Migration {
  override async up(): Promise<void> {
    for (const statement of statements) await this.execute(statement);
  }
}
