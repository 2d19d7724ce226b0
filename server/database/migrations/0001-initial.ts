import { Migration } from '@mikro-orm/migrations';

interface Types {
  id: string;
  /** Text that sorts by its bytes, as all text does in SQLite. */
  key: string;
}

// Every `_at` column, and a timed todo's `due_key`, is in milliseconds since 1970.
const tables = ({ id, key }: Types): string[] => [
  `create table users (
    id ${id},
    name text,
    name_key text unique,
    password_hash text,
    role text not null,
    time_zone text,
    theme text not null default 'system'
  )`,
  `create table lists (
    id ${id},
    name text not null,
    inbox_of bigint unique references users on delete cascade,
    deleted_at bigint
  )`,
  `create table memberships (
    id ${id},
    user_id bigint not null references users on delete cascade,
    list_id bigint not null references lists on delete cascade,
    role text not null,
    unique (user_id, list_id)
  )`,
  `create table todos (
    id ${id},
    uid text not null,
    list_id bigint not null references lists on delete cascade,
    title text not null,
    title_key ${key} not null,
    description text not null,
    status text not null,
    priority integer not null,
    labels text not null,
    label_bits integer not null,
    due_kind text not null,
    due_key bigint not null,
    due_day text,
    due_time text,
    time_zone text,
    repeat text,
    repeat_from text not null,
    repeat_start text,
    next_id bigint,
    sub_todo_count integer not null,
    sub_todo_done_count integer not null,
    assignee_id bigint references users on delete set null,
    created_by bigint references users on delete set null,
    completed_by bigint references users on delete set null,
    version integer not null,
    change_id bigint,
    created_at bigint not null,
    edited_at bigint,
    completed_at bigint,
    deleted_at bigint,
    foreign_data text
  )`,
  `create table sub_todos (
    id ${id},
    uid text not null,
    todo_id bigint not null references todos on delete cascade,
    title text not null,
    status text not null,
    created_at bigint not null,
    edited_at bigint,
    completed_at bigint
  )`,
  `create table todo_words (
    id ${id} references todos on delete cascade,
    words text not null
  )`,
  `create table tallies (
    list_id bigint not null references lists on delete cascade,
    label_key ${key} not null,
    label text not null,
    open integer not null,
    done integer not null,
    trashed integer not null,
    revision bigint not null default 1,
    primary key (list_id, label_key)
  )`,
  `create table changes (
    id ${id},
    user_id bigint not null references users on delete cascade,
    summary text not null,
    created_at bigint not null,
    undone_at bigint
  )`,
  `create table change_steps (
    change_id bigint not null references changes on delete cascade,
    subject text not null,
    subject_id bigint not null,
    previous text,
    primary key (change_id, subject, subject_id)
  )`,
  `create table submissions (
    user_id bigint not null references users on delete cascade,
    key_hash text not null,
    request_hash text not null,
    outcome text not null,
    created_at bigint not null,
    primary key (user_id, key_hash)
  )`,
  `create table imports (
    user_id bigint not null references users on delete cascade,
    digest text not null,
    primary key (user_id, digest)
  )`,
  `create table saved_views (
    id ${id},
    user_id bigint not null references users on delete cascade,
    name text not null,
    url text not null
  )`,
  `create table sessions (
    id_hash text primary key,
    user_id bigint references users on delete cascade,
    sealed text,
    seen_at bigint not null
  )`,
  `create table tokens (
    id ${id},
    user_id bigint not null references users on delete cascade,
    name text not null,
    scope text not null,
    secret_hash text not null unique,
    created_at bigint not null
  )`,
  `create table invites (
    id ${id},
    code_hash text not null unique,
    created_by bigint not null references users on delete cascade,
    list_id bigint references lists on delete cascade,
    role text,
    allows_signup integer not null,
    used_by bigint references users on delete cascade,
    expires_at bigint not null
  )`,
  `create table attempts (
    id ${id},
    key_hash text not null,
    expires_at bigint not null
  )`,
  `create table pokemon (
    id ${id},
    name text not null,
    name_key ${key} not null,
    type text not null,
    type_key ${key} not null,
    added_by bigint references users on delete set null
  )`,
];

const live = 'where deleted_at is null';

const indexes = [
  `todos_by_due on todos (list_id, status, due_kind, due_key, priority, created_at, id, label_bits) ${live}`,
  `todos_by_completion on todos (list_id, status, completed_at, id, label_bits) ${live}`,
  `todos_by_title on todos (list_id, status, title_key, id) ${live}`,
  `todos_by_creation on todos (list_id, status, created_at, id) ${live}`,
  `todos_by_priority on todos (list_id, status, priority, id) ${live}`,
  `todos_by_id on todos (list_id, status, id) ${live}`,
  'todos_in_trash on todos (list_id, status, deleted_at, id) where deleted_at is not null',
  'todos_by_assignee on todos (assignee_id) where assignee_id is not null',
  'todos_by_uid on todos (uid)',
  'sub_todos_by_todo on sub_todos (todo_id)',
  'memberships_by_list on memberships (list_id)',
  'changes_by_user on changes (user_id, id)',
  'saved_views_by_user on saved_views (user_id)',
  'sessions_by_user on sessions (user_id)',
  'attempts_by_key on attempts (key_hash, expires_at)',
];

// The words arrive folded and split, so each index only has to cut them at spaces.
const sqliteSearch = [
  `create virtual table todo_search using fts5(
    words, content = todo_words, content_rowid = id, tokenize = ascii, detail = none, columnsize = 0
  )`,
  `create trigger todo_words_added after insert on todo_words begin
    insert into todo_search (rowid, words) values (new.id, new.words);
  end`,
  `create trigger todo_words_removed after delete on todo_words begin
    insert into todo_search (todo_search, rowid, words) values ('delete', old.id, old.words);
  end`,
  `create trigger todo_words_changed after update on todo_words begin
    insert into todo_search (todo_search, rowid, words) values ('delete', old.id, old.words);
    insert into todo_search (rowid, words) values (new.id, new.words);
  end`,
];

const postgresSearch = [
  `create index todo_search on todo_words
    using gin (array_to_tsvector(string_to_array(trim(words), ' ')))`,
];

const firstRows = [
  `insert into users (role) values ('admin')`,
  `insert into lists (name, inbox_of) values ('Inbox', 1)`,
  `insert into memberships (user_id, list_id, role) values (1, 1, 'owner')`,
  `insert into pokemon (name, name_key, type, type_key)
    values ('Bulbasaur', 'bulbasaur', 'Grass/Poison', 'grass/poison')`,
];

export default class Initial extends Migration {
  override up(): void {
    const sqlite = this.driver.getPlatform().constructor.name.startsWith('Sqlite');
    const types: Types = sqlite
      ? { id: 'integer primary key autoincrement', key: 'text' }
      : { id: 'bigint generated by default as identity primary key', key: 'text collate "C"' };
    const statements = [
      ...tables(types),
      ...indexes.map((index) => `create index ${index}`),
      ...(sqlite ? sqliteSearch : postgresSearch),
      ...firstRows,
    ];
    for (const statement of statements) this.addSql(statement);
  }
}
