import { randomInt } from 'node:crypto';
import { Migration } from '@mikro-orm/migrations';
import { rewriteJournal, rewriteSubmissions } from './0002/history.ts';
import { handDownForeignData, moveSubTodos } from './0002/subtodos.ts';
import { positionSql, type Session } from './0002/session.ts';

const columns = (key: string): string[] => [
  `users add column week_start text not null default 'monday'`,
  `users add column clock text not null default '24'`,
  'users add column remind_minutes_before integer default 0',
  'users add column digest_at text',
  'users add column next_digest_at bigint',
  'lists add column counter bigint not null default 0',
  'lists add column horizon bigint not null default 0',
  'memberships add column dav_name text',
  'memberships add column dav_properties text',
  `memberships add column position ${key}`,
  'memberships add column display text',
  'todos add column moved_from text',
  'todos add column section_id bigint not null default 0',
  'todos add column parent_id bigint',
  'todos add column head_id bigint',
  'todos add column sub_id bigint',
  'todos add column tier integer not null default 0',
  'todos add column counter bigint not null default 0',
  `todos add column position ${key} not null default ''`,
  'todos add column sort_order bigint',
  'todos add column twin_mark bigint',
  'todos add column awaited_uid text',
  'todos add column dav_name text',
  'todos add column dav_data text',
  'todos add column reminders text',
];

const tables = (id: string, key: string): string[] => [
  `sections (
    id ${id},
    list_id bigint not null references lists on delete cascade,
    name text not null,
    position ${key} not null,
    open integer not null default 0,
    done integer not null default 0,
    change_id bigint
  )`,
  `tombstones (
    list_id bigint not null references lists on delete cascade,
    todo_id bigint not null,
    name text not null,
    counter bigint not null,
    created_at bigint not null,
    primary key (list_id, name)
  )`,
  `feeds (
    id ${id},
    user_id bigint not null references users on delete cascade,
    list_id bigint,
    secret_hash text not null unique,
    created_at bigint not null,
    foreign key (user_id, list_id) references memberships (user_id, list_id) on delete cascade
  )`,
  `alarms (
    todo_id bigint not null references todos on delete cascade,
    user_id bigint not null,
    fire_at bigint not null,
    is_snooze integer not null,
    primary key (todo_id, user_id, fire_at)
  )`,
  `notifications (
    id ${id},
    user_id bigint not null references users on delete cascade,
    kind text not null,
    todo_id bigint not null,
    list_id bigint,
    due_key bigint not null,
    title text not null,
    body text not null,
    fire_at bigint not null,
    created_at bigint not null,
    is_queued integer not null default 0,
    is_seen integer not null default 0,
    unique (user_id, todo_id, kind, fire_at),
    foreign key (user_id, list_id) references memberships (user_id, list_id) on delete cascade
  )`,
  `channels (
    id ${id},
    user_id bigint not null references users on delete cascade,
    kind text not null,
    name text not null,
    target text not null,
    target_hash text not null,
    site text not null,
    is_confirmed integer not null,
    failure text,
    failed_at bigint,
    created_at bigint not null
  )`,
  `deliveries (
    id ${id},
    channel_id bigint not null references channels on delete cascade,
    message_key text not null,
    notification_ids text not null,
    attempts integer not null default 0,
    next_at bigint not null,
    created_at bigint not null
  )`,
  `site_values (
    name text primary key,
    value text not null
  )`,
  `folds (
    user_id bigint not null references users on delete cascade,
    subject text not null,
    subject_id bigint not null,
    primary key (user_id, subject, subject_id)
  )`,
  `editions (
    user_id bigint primary key references users on delete cascade,
    edition bigint not null
  )`,
];

const live = 'where deleted_at is null';

/** These are built again, with the tier after the status. */
const scanned = {
  todos_by_due: `due_kind, due_key, priority, created_at, id, label_bits) ${live}`,
  todos_by_completion: `completed_at, id, label_bits) ${live}`,
  todos_by_title: `title_key, id) ${live}`,
  todos_by_creation: `created_at, id) ${live}`,
  todos_by_priority: `priority, id) ${live}`,
  todos_by_id: `id) ${live}`,
  todos_in_trash: 'deleted_at, id) where deleted_at is not null',
};

const indexes = [
  ...Object.entries({
    ...scanned,
    todos_by_position: `section_id, position, id) ${live}`,
    todos_done_by_section: `section_id, completed_at, id) ${live} and completed_at is not null`,
  }).map(([name, rest]) => `${name} on todos (list_id, status, tier, ${rest}`),
  'todos_by_head on todos (head_id) where head_id is not null',
  `todos_by_counter on todos (list_id, counter, id) ${live}`,
  'todos_by_dav_name on todos (list_id, dav_name) where dav_name is not null',
  'todos_by_awaited_uid on todos (list_id, awaited_uid) where awaited_uid is not null',
  'tombstones_by_counter on tombstones (list_id, counter, todo_id)',
  `todos_by_time on todos (due_key) ${live} and due_kind = 'time' and status = 'incomplete'`,
  'users_by_next_digest on users (next_digest_at) where next_digest_at is not null',
  'alarms_by_time on alarms (fire_at)',
  'notifications_by_user on notifications (user_id, id)',
  'notifications_to_queue on notifications (id) where is_queued = 0',
  'channels_by_user on channels (user_id)',
  'deliveries_by_time on deliveries (next_at)',
  'deliveries_by_channel on deliveries (channel_id)',
  'sections_by_list on sections (list_id)',
];

/** PostgreSQL makes these again, as they were, in far less time than it keeps them up row by row. */
const setAside = [
  [
    'drop index todo_search',
    `create index todo_search on todo_words using gin (array_to_tsvector(string_to_array(trim(words), ' ')))`,
  ],
  [
    'alter table todos drop constraint todos_list_id_fkey',
    'alter table todos add foreign key (list_id) references lists on delete cascade',
  ],
  [
    'alter table todo_words drop constraint todo_words_id_fkey',
    'alter table todo_words add foreign key (id) references todos on delete cascade',
  ],
] as const;

/** Makes each subtodo a todo, and adds sections, own order, habits of time, CalDAV and reminders. */
export default class Outline extends Migration {
  override async up(): Promise<void> {
    const isSqlite = this.driver.getPlatform().constructor.name.startsWith('Sqlite');
    const [id, key] = isSqlite
      ? ['integer primary key autoincrement', 'text']
      : ['bigint generated by default as identity primary key', 'text collate "C"'];
    const run = ((text, values) => this.execute(text, values)) as Session['run'];
    for (const name of Object.keys(scanned)) await run(`drop index ${name}`);
    if (!isSqlite) await run(`set local maintenance_work_mem = '128MB'`);
    // These stand in most indexes, and compare quicker as bytes.
    for (const name of isSqlite ? [] : ['status', 'due_kind'])
      await run(`alter table todos alter column ${name} type ${key}`);
    for (const [drop] of isSqlite ? [] : setAside) await run(drop);
    for (const column of columns(key)) await run(`alter table ${column}`);
    for (const table of tables(id, key)) await run(`create table ${table}`);
    await run(`update todos set position = ${positionSql('id')}`);

    const lastId = async (table: string): Promise<number> => {
      const [row] = await run<{ last: number | null }>(
        isSqlite
          ? 'select seq as last from sqlite_sequence where name = ?'
          : `select pg_sequence_last_value(pg_get_serial_sequence(?, 'id')) as last`,
        [table],
      );
      return Number(row?.last ?? 0);
    };
    // A subtodo's id as a todo is its old one plus this. No todo's id, past or to come, is then a
    // subtodo's old id too, unless the todo is older than this migration.
    const lastSubId = await lastId('sub_todos');
    const offset = Math.max(await lastId('todos'), lastSubId);
    await moveSubTodos({ run, offset });
    for (const index of indexes) await run(`create index ${index}`);
    await handDownForeignData({ run, offset });
    await rewriteJournal({ run, offset });
    await rewriteSubmissions({ run, offset });
    if (lastSubId > 0) {
      await run(
        isSqlite
          ? `update sqlite_sequence set seq = ? where name = 'todos'`
          : `select setval(pg_get_serial_sequence('todos', 'id'), ?)`,
        [offset + lastSubId],
      );
    }
    await run('drop table sub_todos');
    for (const [, add] of isSqlite ? [] : setAside) await run(add);
    if (isSqlite) await run(`pragma user_version = ${randomInt(1, 2 ** 31)}`);
    if (!isSqlite && offset > 0) await run('analyze todos');
  }
}
