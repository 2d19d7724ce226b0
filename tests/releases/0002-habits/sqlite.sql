CREATE TABLE `mikro_orm_migrations` (`id` integer not null primary key autoincrement, `name` text not null, `executed_at` datetime not null default (strftime('%s', 'now') * 1000));
CREATE TABLE users (
    id integer primary key autoincrement,
    name text,
    name_key text unique,
    password_hash text,
    role text not null,
    time_zone text,
    theme text not null default 'system'
  , week_start text not null default 'monday', clock text not null default '24');
CREATE TABLE lists (
    id integer primary key autoincrement,
    name text not null,
    inbox_of bigint unique references users on delete cascade,
    deleted_at bigint
  );
CREATE TABLE memberships (
    id integer primary key autoincrement,
    user_id bigint not null references users on delete cascade,
    list_id bigint not null references lists on delete cascade,
    role text not null,
    unique (user_id, list_id)
  );
CREATE TABLE todos (
    id integer primary key autoincrement,
    uid text not null,
    list_id bigint not null references lists on delete cascade,
    title text not null,
    title_key text not null,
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
  , moved_from text);
CREATE TABLE sub_todos (
    id integer primary key autoincrement,
    uid text not null,
    todo_id bigint not null references todos on delete cascade,
    title text not null,
    status text not null,
    created_at bigint not null,
    edited_at bigint,
    completed_at bigint
  );
CREATE TABLE todo_words (
    id integer primary key autoincrement references todos on delete cascade,
    words text not null
  );
CREATE TABLE tallies (
    list_id bigint not null references lists on delete cascade,
    label_key text not null,
    label text not null,
    open integer not null,
    done integer not null,
    trashed integer not null,
    revision bigint not null default 1,
    primary key (list_id, label_key)
  );
CREATE TABLE changes (
    id integer primary key autoincrement,
    user_id bigint not null references users on delete cascade,
    summary text not null,
    created_at bigint not null,
    undone_at bigint
  );
CREATE TABLE change_steps (
    change_id bigint not null references changes on delete cascade,
    subject text not null,
    subject_id bigint not null,
    previous text,
    primary key (change_id, subject, subject_id)
  );
CREATE TABLE submissions (
    user_id bigint not null references users on delete cascade,
    key_hash text not null,
    request_hash text not null,
    outcome text not null,
    created_at bigint not null,
    primary key (user_id, key_hash)
  );
CREATE TABLE imports (
    user_id bigint not null references users on delete cascade,
    digest text not null,
    primary key (user_id, digest)
  );
CREATE TABLE saved_views (
    id integer primary key autoincrement,
    user_id bigint not null references users on delete cascade,
    name text not null,
    url text not null
  );
CREATE TABLE sessions (
    id_hash text primary key,
    user_id bigint references users on delete cascade,
    sealed text,
    seen_at bigint not null
  );
CREATE TABLE tokens (
    id integer primary key autoincrement,
    user_id bigint not null references users on delete cascade,
    name text not null,
    scope text not null,
    secret_hash text not null unique,
    created_at bigint not null
  );
CREATE TABLE invites (
    id integer primary key autoincrement,
    code_hash text not null unique,
    created_by bigint not null references users on delete cascade,
    list_id bigint references lists on delete cascade,
    role text,
    allows_signup integer not null,
    used_by bigint references users on delete cascade,
    expires_at bigint not null
  );
CREATE TABLE attempts (
    id integer primary key autoincrement,
    key_hash text not null,
    expires_at bigint not null
  );
CREATE TABLE pokemon (
    id integer primary key autoincrement,
    name text not null,
    name_key text not null,
    type text not null,
    type_key text not null,
    added_by bigint references users on delete set null
  );
CREATE INDEX todos_by_due on todos (list_id, status, due_kind, due_key, priority, created_at, id, label_bits) where deleted_at is null;
CREATE INDEX todos_by_completion on todos (list_id, status, completed_at, id, label_bits) where deleted_at is null;
CREATE INDEX todos_by_title on todos (list_id, status, title_key, id) where deleted_at is null;
CREATE INDEX todos_by_creation on todos (list_id, status, created_at, id) where deleted_at is null;
CREATE INDEX todos_by_priority on todos (list_id, status, priority, id) where deleted_at is null;
CREATE INDEX todos_by_id on todos (list_id, status, id) where deleted_at is null;
CREATE INDEX todos_in_trash on todos (list_id, status, deleted_at, id) where deleted_at is not null;
CREATE INDEX todos_by_assignee on todos (assignee_id) where assignee_id is not null;
CREATE INDEX todos_by_uid on todos (uid);
CREATE INDEX sub_todos_by_todo on sub_todos (todo_id);
CREATE INDEX memberships_by_list on memberships (list_id);
CREATE INDEX changes_by_user on changes (user_id, id);
CREATE INDEX saved_views_by_user on saved_views (user_id);
CREATE INDEX sessions_by_user on sessions (user_id);
CREATE INDEX attempts_by_key on attempts (key_hash, expires_at);
CREATE VIRTUAL TABLE todo_search using fts5(
    words, content = todo_words, content_rowid = id, tokenize = ascii, detail = none, columnsize = 0
  );
CREATE TRIGGER todo_words_added after insert on todo_words begin
    insert into todo_search (rowid, words) values (new.id, new.words);
  end;
CREATE TRIGGER todo_words_removed after delete on todo_words begin
    insert into todo_search (todo_search, rowid, words) values ('delete', old.id, old.words);
  end;
CREATE TRIGGER todo_words_changed after update on todo_words begin
    insert into todo_search (todo_search, rowid, words) values ('delete', old.id, old.words);
    insert into todo_search (rowid, words) values (new.id, new.words);
  end;
insert into mikro_orm_migrations values (1, '0001-initial', 1797912935000);
insert into mikro_orm_migrations values (2, '0002-habits', 1797912935000);
insert into users values (1, 'Admin', 'admin', '$argon2id$v=19$m=19456,t=2,p=1$pC82ONpzBbCzIimVQNwSCQ$WlZeIlPx+XYaReL8CffcDMQX720d6xosC4mY14e07j4', 'admin', 'Europe/Berlin', 'system', 'monday', '24');
insert into users values (2, 'Member', 'member', '$argon2id$v=19$m=19456,t=2,p=1$ZwPnm/rdJO3+cBtGtnx2fg$r2A6iflENES261nRirLPpmX8MueXRAzCAMEICfYhGYY', 'member', 'Pacific/Auckland', 'system', 'monday', '24');
insert into lists values (1, 'Inbox', 1, NULL);
insert into lists values (2, 'Inbox', 2, NULL);
insert into lists values (3, 'Shared', NULL, NULL);
insert into lists values (4, 'Club', NULL, NULL);
insert into memberships values (1, 1, 1, 'owner');
insert into memberships values (2, 2, 2, 'owner');
insert into memberships values (3, 1, 3, 'owner');
insert into memberships values (4, 2, 3, 'editor');
insert into memberships values (5, 1, 4, 'owner');
insert into todos values (1, '2ce997a3-817d-4fa1-b220-c1c6e1420110', 1, 'Pay the rent', 'pay the rent', '', 'complete', 1, '["money"]', 536870912, 'day', 22350, '2031-03-12', NULL, NULL, 'FREQ=MONTHLY', 'due', '2031-03-12', 5, 1, 0, NULL, 1, 1, 2, 3, 1931072400000, NULL, 1931072400000, NULL, NULL, NULL);
insert into todos values (2, '8fc18605-367a-4c7a-9c94-59999936559c', 3, 'Café at the corner', 'cafe at the corner', 'Bring the **map**', 'incomplete', 4, '[]', 0, 'time', 1931157000000, '2031-03-13', '09:30', 'Europe/Berlin', NULL, 'due', NULL, NULL, 0, 0, 2, 1, NULL, 2, 4, 1931072400000, 1931072400000, NULL, NULL, NULL, NULL);
insert into todos values (3, 'dd4eddce-abde-4386-a91d-12e63d4e9aba', 1, '整理设备', '整理设备', '', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 1, 1, 1931072400000, NULL, NULL, NULL, NULL, NULL);
insert into todos values (4, '1ad73b34-e0f6-405d-b43c-46e985e55f61', 1, 'Binned', 'binned', '', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 2, 6, 1931072400000, NULL, NULL, 1931072400000, NULL, NULL);
insert into todos values (5, 'b40e8aad-b691-4bad-8232-5a1468749732', 1, 'Pay the rent', 'pay the rent', '', 'incomplete', 1, '["money"]', 536870912, 'day', 22381, '2031-04-12', NULL, NULL, 'FREQ=MONTHLY', 'due', '2031-03-12', NULL, 1, 0, NULL, 1, NULL, 1, 3, 1931072400000, NULL, NULL, NULL, NULL, NULL);
insert into todos values (6, 'fete', 4, 'Plan the fête, quickly', 'plan the fete, quickly', 'One
Two, folded', 'incomplete', 1, '["a","b","c"]', 201326848, 'day', 22400, '2031-05-01', NULL, NULL, NULL, 'due', NULL, NULL, 1, 1, NULL, 1, NULL, 1, 5, 1931072400000, NULL, NULL, NULL, '{"properties":[["geo",{},"float",[1.5,2.5]],["x-colour",{"x-shade":"dark"},"unknown","teal"]],"components":[["valarm",[["action",{},"text","DISPLAY"],["trigger",{},"duration","-PT15M"]],[]]],"children":{"tent":{"properties":[["location",{},"text","Field"]],"components":[]}}}', NULL);
insert into todos values (7, 'pills', 4, 'Pills', 'pills', '', 'incomplete', 4, '[]', 0, 'time', 1930312800000, '2031-03-03', '08:00', 'America/Chicago', 'FREQ=DAILY;COUNT=10', 'due', '2031-03-01', NULL, 0, 0, NULL, 1, NULL, 1, 5, 1931072400000, NULL, NULL, NULL, '{"properties":[["exdate",{"tzid":"America/Chicago"},"date-time","2031-03-02T08:00:00"]],"components":[]}', NULL);
insert into todos values (8, 'pills#2031-03-01T08:00:00', 4, 'Pills', 'pills', '', 'complete', 4, '[]', 0, 'time', 1930140000000, '2031-03-01', '08:00', 'America/Chicago', NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 1, 5, 1930143600000, NULL, 1930143600000, NULL, NULL, NULL);
insert into todos values (9, 'outlook', 4, 'From Outlook', 'from outlook', 'Repeat: FREQ=HOURLY', 'incomplete', 2, '[]', 0, 'time', 1940630400000, '2031-07-01', '02:00', 'Europe/Berlin', NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 1, 5, 1931072400000, NULL, NULL, NULL, NULL, NULL);
insert into sub_todos values (1, '215f01bd-5779-4efb-bcc0-78b82bf90b8d', 1, 'Check the balance', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (2, '473fa6a0-3fbc-43d5-af1e-cb43c3c1b484', 5, 'Check the balance', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (3, 'tent', 6, 'Hire a tent', 'complete', 1931072400000, NULL, 1931072400000);
insert into todo_words values (1, ' §8d2ac8b58ead9744 pay the rent money check balance');
insert into todo_words values (2, ' cafe at the corner bring map');
insert into todo_words values (3, ' 整理设备 理设备 设备 备');
insert into todo_words values (4, ' binned');
insert into todo_words values (5, ' §8d2ac8b58ead9744 pay the rent money check balance');
insert into todo_words values (6, ' §ca978112ca1bbdca §3e23e8160039594a §2e7d2c03a9507ae2 plan the fete quickly a b c one two folded hire tent');
insert into todo_words values (7, ' pills');
insert into todo_words values (8, ' pills');
insert into todo_words values (9, ' from outlook repeat freq hourly');
insert into tallies values (1, '', '', 2, 1, 1, 3);
insert into tallies values (1, 'money', 'money', 1, 1, 0, 2);
insert into tallies values (3, '', '', 1, 0, 0, 1);
insert into tallies values (4, '', '', 3, 1, 0, 1);
insert into tallies values (4, 'a', 'a', 1, 0, 0, 1);
insert into tallies values (4, 'b', 'b', 1, 0, 0, 1);
insert into tallies values (4, 'c', 'c', 1, 0, 0, 1);
insert into changes values (1, 1, 'Added 4 todos.', 1931072400000, NULL);
insert into changes values (2, 1, 'Added “Check the balance”.', 1931072400000, NULL);
insert into changes values (3, 1, 'Completed “Pay the rent”.', 1931072400000, NULL);
insert into changes values (4, 2, 'Saved “Café at the corner”.', 1931072400000, NULL);
insert into changes values (5, 1, 'Imported 4 todos, and left out 1.', 1931072400000, NULL);
insert into changes values (6, 1, 'Moved “Binned” to the trash.', 1931072400000, NULL);
insert into change_steps values (1, 'todo', 1, NULL);
insert into change_steps values (1, 'todo', 2, NULL);
insert into change_steps values (1, 'todo', 3, NULL);
insert into change_steps values (1, 'todo', 4, NULL);
insert into change_steps values (2, 'todo', 1, '{"fields":{"subTodoCount":0,"changeId":1},"subTodos":[],"addedSubTodoIds":[1]}');
insert into change_steps values (3, 'todo', 1, '{"fields":{"status":"incomplete","version":1,"completedAt":null,"nextId":null,"completedBy":null,"changeId":2},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (3, 'todo', 5, NULL);
insert into change_steps values (4, 'todo', 2, '{"fields":{"description":"","assigneeId":null,"version":1,"editedAt":null,"changeId":1},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (5, 'list', 4, NULL);
insert into change_steps values (5, 'todo', 6, NULL);
insert into change_steps values (5, 'todo', 7, NULL);
insert into change_steps values (5, 'todo', 8, NULL);
insert into change_steps values (5, 'todo', 9, NULL);
insert into change_steps values (6, 'todo', 4, '{"fields":{"version":1,"deletedAt":null,"changeId":1},"subTodos":[],"addedSubTodoIds":[]}');
insert into submissions values (1, 'ounJV1NKC7Ac3ou_nEJrYoCXiactqRsHskscuogtH84', 'u9XszCO-EZ4pUzr5nVbhLS1UJ1dJ7hGr601lUsHJXZ8', '{"message":"Moved “Binned” to the trash.","changeId":6}', 1931072400000);
insert into imports values (1, '3ce5b3a5de01574b4c682f732bd5ec8453bb114f751c5b6adcd0302353fce5f0');
insert into saved_views values (1, 1, 'Money', '/todos?label=money');
insert into sessions values ('w2s4r5Ve0kR-S6FfzqOgiRNv1l8ghhRHhznMsBId4Yk', 1, NULL, 1931072400000);
insert into sessions values ('B28A6rTJu-sXKI4SdqbD7qk8qSUjbIthzPfrvUdf8c8', 2, NULL, 1931072400000);
insert into tokens values (1, 1, 'Script', 'read', 'pHi-oLzkesZROVZqJCOS-uF2PwscfCh57ola4o9lB9g', 1931072400000);
insert into invites values (1, 'obKfrQhhO2UZ5XVFKzDJ--KOUJS5k_6AODUe25gSg90', 1, NULL, NULL, 1, 2, 1931677200000);
insert into invites values (2, 'HboX4BTeBoNjLJBYRZoAixrJheCkJe9v8VBzTy17Yc4', 1, 3, 'editor', 1, 2, 1931677200000);
insert into invites values (3, 'HAiUF1UDBChnn3DdiiJEd0rvVfcTrFG7Z9s2CDmH5Zo', 1, 3, 'viewer', 1, NULL, 1931677200000);
insert into attempts values (1, 'RV4-V6F_E3P92cDCbUY_FUIyJKrj2nxbkQpZcgHGTnQ', 1931073000000);
insert into attempts values (3, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073000000);
insert into attempts values (4, 'RV4-V6F_E3P92cDCbUY_FUIyJKrj2nxbkQpZcgHGTnQ', 1931073000000);
insert into attempts values (6, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073000000);
insert into attempts values (8, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073000000);
insert into pokemon values (1, 'Bulbasaur', 'bulbasaur', 'Grass/Poison', 'grass/poison', NULL);
insert into pokemon values (2, 'Pikachu', 'pikachu', 'Electric', 'electric', 1);
delete from sqlite_sequence;
insert into sqlite_sequence values ('users', 2);
insert into sqlite_sequence values ('lists', 4);
insert into sqlite_sequence values ('memberships', 5);
insert into sqlite_sequence values ('pokemon', 2);
insert into sqlite_sequence values ('mikro_orm_migrations', 2);
insert into sqlite_sequence values ('attempts', 8);
insert into sqlite_sequence values ('invites', 3);
insert into sqlite_sequence values ('changes', 6);
insert into sqlite_sequence values ('todos', 9);
insert into sqlite_sequence values ('todo_words', 9);
insert into sqlite_sequence values ('sub_todos', 3);
insert into sqlite_sequence values ('saved_views', 1);
insert into sqlite_sequence values ('tokens', 1);
