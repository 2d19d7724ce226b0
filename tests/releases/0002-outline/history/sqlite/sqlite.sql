CREATE TABLE `mikro_orm_migrations` (`id` integer not null primary key autoincrement, `name` text not null, `executed_at` datetime not null default (strftime('%s', 'now') * 1000));
CREATE TABLE users (
    id integer primary key autoincrement,
    name text,
    name_key text unique,
    password_hash text,
    role text not null,
    time_zone text,
    theme text not null default 'system'
  , week_start text not null default 'monday', clock text not null default '24', remind_minutes_before integer default 0, digest_at text, next_digest_at bigint);
CREATE TABLE lists (
    id integer primary key autoincrement,
    name text not null,
    inbox_of bigint unique references users on delete cascade,
    deleted_at bigint
  , counter bigint not null default 0, horizon bigint not null default 0);
CREATE TABLE memberships (
    id integer primary key autoincrement,
    user_id bigint not null references users on delete cascade,
    list_id bigint not null references lists on delete cascade,
    role text not null, dav_name text, dav_properties text, position text, display text,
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
  , moved_from text, section_id bigint not null default 0, parent_id bigint, head_id bigint, sub_id bigint, tier integer not null default 0, counter bigint not null default 0, position text not null default '', sort_order bigint, twin_mark bigint, awaited_uid text, dav_name text, dav_data text, reminders text);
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
CREATE INDEX todos_by_assignee on todos (assignee_id) where assignee_id is not null;
CREATE INDEX todos_by_uid on todos (uid);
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
CREATE TABLE sections (
    id integer primary key autoincrement,
    list_id bigint not null references lists on delete cascade,
    name text not null,
    position text not null,
    open integer not null default 0,
    done integer not null default 0,
    change_id bigint
  );
CREATE TABLE tombstones (
    list_id bigint not null references lists on delete cascade,
    todo_id bigint not null,
    name text not null,
    counter bigint not null,
    created_at bigint not null,
    primary key (list_id, name)
  );
CREATE TABLE feeds (
    id integer primary key autoincrement,
    user_id bigint not null references users on delete cascade,
    list_id bigint,
    secret_hash text not null unique,
    created_at bigint not null,
    foreign key (user_id, list_id) references memberships (user_id, list_id) on delete cascade
  );
CREATE TABLE alarms (
    todo_id bigint not null references todos on delete cascade,
    user_id bigint not null,
    fire_at bigint not null,
    is_snooze integer not null,
    primary key (todo_id, user_id, fire_at)
  );
CREATE TABLE notifications (
    id integer primary key autoincrement,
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
  );
CREATE TABLE channels (
    id integer primary key autoincrement,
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
  );
CREATE TABLE deliveries (
    id integer primary key autoincrement,
    channel_id bigint not null references channels on delete cascade,
    message_key text not null,
    notification_ids text not null,
    attempts integer not null default 0,
    next_at bigint not null,
    created_at bigint not null
  );
CREATE TABLE site_values (
    name text primary key,
    value text not null
  );
CREATE TABLE folds (
    user_id bigint not null references users on delete cascade,
    subject text not null,
    subject_id bigint not null,
    primary key (user_id, subject, subject_id)
  );
CREATE TABLE editions (
    user_id bigint primary key references users on delete cascade,
    edition bigint not null
  );
CREATE INDEX todos_by_due on todos (list_id, status, tier, due_kind, due_key, priority, created_at, id, label_bits) where deleted_at is null;
CREATE INDEX todos_by_completion on todos (list_id, status, tier, completed_at, id, label_bits) where deleted_at is null;
CREATE INDEX todos_by_title on todos (list_id, status, tier, title_key, id) where deleted_at is null;
CREATE INDEX todos_by_creation on todos (list_id, status, tier, created_at, id) where deleted_at is null;
CREATE INDEX todos_by_priority on todos (list_id, status, tier, priority, id) where deleted_at is null;
CREATE INDEX todos_by_id on todos (list_id, status, tier, id) where deleted_at is null;
CREATE INDEX todos_in_trash on todos (list_id, status, tier, deleted_at, id) where deleted_at is not null;
CREATE INDEX todos_by_position on todos (list_id, status, tier, section_id, position, id) where deleted_at is null;
CREATE INDEX todos_done_by_section on todos (list_id, status, tier, section_id, completed_at, id) where deleted_at is null and completed_at is not null;
CREATE INDEX todos_by_head on todos (head_id) where head_id is not null;
CREATE INDEX todos_by_counter on todos (list_id, counter, id) where deleted_at is null;
CREATE INDEX todos_by_dav_name on todos (list_id, dav_name) where dav_name is not null;
CREATE INDEX todos_by_awaited_uid on todos (list_id, awaited_uid) where awaited_uid is not null;
CREATE INDEX tombstones_by_counter on tombstones (list_id, counter, todo_id);
CREATE INDEX todos_by_time on todos (due_key) where deleted_at is null and due_kind = 'time' and status = 'incomplete';
CREATE INDEX users_by_next_digest on users (next_digest_at) where next_digest_at is not null;
CREATE INDEX alarms_by_time on alarms (fire_at);
CREATE INDEX notifications_by_user on notifications (user_id, id);
CREATE INDEX notifications_to_queue on notifications (id) where is_queued = 0;
CREATE INDEX channels_by_user on channels (user_id);
CREATE INDEX deliveries_by_time on deliveries (next_at);
CREATE INDEX deliveries_by_channel on deliveries (channel_id);
CREATE INDEX sections_by_list on sections (list_id);
insert into mikro_orm_migrations values (1, '0001-initial', 1798129164000);
insert into mikro_orm_migrations values (2, '0002-outline', 1798129164000);
insert into users values (1, 'Ada', 'ada', '$argon2id$v=19$m=19456,t=2,p=1$qOrVMZtxTRmTEXzzc+TUlg$Qc5jq0QYam5RyxUOPY7Jg+GW6tsqS5mY0PuSVdB78Gg', 'admin', 'Europe/Berlin', 'dark', 'sunday', '24', 0, '08:00', 1931151600000);
insert into users values (2, 'Bo', 'bo', '$argon2id$v=19$m=19456,t=2,p=1$doFo3bJSPIrfL3jdw1VlFw$JEbKx+KJiiHyx04zJkZGNJR5FNFN1ZKHD5fG1pkZ3fM', 'member', 'Pacific/Auckland', 'system', 'monday', '12', 10, NULL, NULL);
insert into users values (3, 'Cy', 'cy', '$argon2id$v=19$m=19456,t=2,p=1$UoUH2/OmSYNxS9NGe+ITyA$jSwIQ3J9U2KffKl1G/5SGRmAl84TmSCjmAAYZk+PgOM', 'member', 'America/New_York', 'system', 'monday', '24', 0, NULL, NULL);
insert into lists values (1, 'Inbox', 1, NULL, 26, 0);
insert into lists values (2, 'Inbox', 2, NULL, 0, 0);
insert into lists values (3, 'Inbox', 3, NULL, 0, 0);
insert into lists values (4, 'Old', NULL, 1931075040000, 3, 0);
insert into lists values (5, 'Trip', NULL, NULL, 20, 0);
insert into lists values (6, 'Chess club', NULL, NULL, 3, 0);
insert into lists values (7, 'Once', NULL, NULL, 1, 0);
insert into lists values (8, 'Garden', NULL, NULL, 1, 0);
insert into memberships values (1, 1, 1, 'owner', NULL, NULL, 'a0', NULL);
insert into memberships values (2, 2, 2, 'owner', NULL, NULL, 'a0', NULL);
insert into memberships values (3, 3, 3, 'owner', NULL, NULL, NULL, NULL);
insert into memberships values (4, 1, 4, 'owner', NULL, NULL, 'a1', NULL);
insert into memberships values (5, 1, 5, 'owner', NULL, NULL, 'Zz', '{"layout":"board","sortBy":"title","orderBy":"asc","showDone":true}');
insert into memberships values (6, 2, 6, 'owner', NULL, NULL, 'a3', NULL);
insert into memberships values (7, 2, 5, 'editor', NULL, NULL, 'a2', NULL);
insert into memberships values (8, 3, 5, 'viewer', NULL, NULL, NULL, NULL);
insert into memberships values (9, 1, 7, 'owner', NULL, NULL, NULL, NULL);
insert into memberships values (10, 1, 8, 'owner', NULL, NULL, NULL, NULL);
insert into todos values (1, '9fd520e5-7b5b-4323-99ae-81e15ef16976', 5, 'Pack up', 'pack up', 'The **map**

- and a pen', 'incomplete', 4, '["gear","Café"]', 72, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 4, 1, 2, 1, NULL, 2, 17, 1931072820000, 1931073600000, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL, 0, 18, 'a0', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (2, '0bd4691b-1446-4c3d-82b4-54a24506160d', 5, 'Tent', 'tent', '', 'incomplete', 2, '[]', 0, 'day', 22351, '2031-03-13', NULL, NULL, NULL, 'due', NULL, NULL, 1, 1, NULL, 2, NULL, 1, 5, 1931072880000, NULL, NULL, NULL, NULL, NULL, 1, 1, 1, NULL, 1, 12, 'a0', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (3, '5b25a87f-8186-429c-b1f6-a13857762108', 5, 'Pegs 整理', 'pegs 整理', '', 'complete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, 2, 2, 16, 1931072940000, NULL, 1931073540000, NULL, NULL, NULL, 1, 2, 1, NULL, 1, 9, 'a0', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (4, 'a92393a9-2d79-46d3-a4b7-431cff66b880', 1, 'Rent', 'rent', 'Notes', 'complete', 4, '["money"]', 536870912, 'day', 22352, '2031-03-14', NULL, NULL, 'FREQ=MONTHLY', 'completion', '2031-03-14', 13, 0, 0, NULL, 1, 1, 3, 19, 1931073000000, 1931073660000, 1931073720000, NULL, NULL, NULL, 0, NULL, NULL, NULL, 0, 8, 'a0', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (5, '71d3b7d2-49bd-466f-9964-e5f4366e3f24', 1, 'Yoga', 'yoga', 'Notes', 'incomplete', 4, '[]', 0, 'time', 1931882400000, '2031-03-21', '19:00', 'Europe/Berlin', 'FREQ=WEEKLY;INTERVAL=2', 'due', '2031-03-21', NULL, 0, 0, NULL, 1, NULL, 4, 22, 1931073060000, 1931073900000, NULL, NULL, NULL, '2031-03-21T04:00[Asia/Tokyo]', 0, NULL, NULL, NULL, 0, 11, 'a1', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (6, 'bbd6d32d-8483-48a2-a98d-20f9ea9d1703', 1, 'Call Zoë', 'call zoe', 'Notes', 'incomplete', 1, '["soon"]', 67108864, 'time', 1931090400000, '2031-03-12', '15:00', 'Europe/Berlin', NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 5, 30, 1931073120000, 1931074320000, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, 0, 26, 'a2', NULL, NULL, NULL, NULL, NULL, '[{"zone":"Europe/Berlin","at":1931101200000,"anchor":"2031-03-12T15:00[Europe/Berlin]","id":629264011,"userId":1}]');
insert into todos values (7, '433f2555-8bfd-4448-aa65-a6ac39795dd8', 5, 'Ferry', 'ferry', 'Notes', 'incomplete', 4, '[]', 0, 'time', 1931241600000, '2031-03-14', '21:00', 'Pacific/Auckland', NULL, 'due', NULL, NULL, 0, 0, NULL, 2, NULL, 1, 37, 1931073180000, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL, 0, 20, 'a0', NULL, NULL, NULL, NULL, NULL, '[{"zone":"Pacific/Auckland","minutesBefore":30,"id":837984042,"userId":2}]');
insert into todos values (8, '2480ac6a-6df7-42e9-97e8-aee5b975213e', 1, 'Binned', 'binned', 'Notes', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 1, 0, NULL, 1, NULL, 2, 33, 1931073240000, NULL, NULL, 1931074560000, NULL, NULL, 0, NULL, NULL, NULL, 0, 21, 'a3', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (9, 'cb730733-0c21-47e5-9011-5e38596aa765', 1, 'Binned with it', 'binned with it', '', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 1, 12, 1931073300000, NULL, NULL, 1931074560000, NULL, NULL, 0, 8, 8, NULL, 1, 21, 'a0', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (10, '5dadacd9-2910-4cd7-8259-a11105353ba6', 4, 'Went with its list', 'went with its list', 'Notes', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 2, 40, 1931073360000, NULL, NULL, 1931075040000, NULL, NULL, 0, NULL, NULL, NULL, 0, 3, 'a0', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (11, '3c66b5b1-5b59-4b31-aa5e-472a9b8f690a', 6, 'Dues', 'dues', 'Notes', 'incomplete', 4, '["money"]', 536870912, 'day', 22348, '2031-03-10', NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 2, NULL, 1, 14, 1931073420000, NULL, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, 0, 2, 'a0', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (12, '2169a451-271f-4eba-9e5f-b460286f7972', 1, 'Crème brûlée', 'creme brulee', '', 'complete', 3, '["home","soon"]', 67108865, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, 1, 6, 45, 1931073480000, 1931074320000, 1931075280000, NULL, NULL, NULL, 0, NULL, NULL, NULL, 0, 25, 'Zz', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (13, 'e855e73f-5801-4774-91c5-bb6f1c483219', 1, 'Rent', 'rent', 'Notes', 'incomplete', 4, '["money"]', 536870912, 'day', 22381, '2031-04-12', NULL, NULL, 'FREQ=MONTHLY', 'completion', '2031-03-14', NULL, 0, 0, NULL, 1, NULL, 1, 19, 1931073720000, NULL, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, 0, 8, 'a0', 4096, NULL, NULL, NULL, NULL, NULL);
insert into todos values (14, '86e9a611-7584-4d4a-99cc-345b8b862eb4', 5, 'Call Zoë', 'call zoe', 'Notes', 'incomplete', 1, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 4, 27, 1931073960000, 1931074140000, NULL, NULL, NULL, NULL, 1, 1, 1, NULL, 1, 12, 'a1', 6144, NULL, NULL, NULL, NULL, NULL);
insert into todos values (15, 'phone', 5, 'From a phone', 'from a phone', '', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 1, 42, 1931075100000, NULL, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, 0, 17, 'a0', 952767900, NULL, NULL, 'phone.ics', '{"text":"BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//A phone//EN\r\nBEGIN:VTODO\r\nUID:phone\r\nDTSTAMP:20310312T080000Z\r\nSUMMARY:From a phone\r\nLOCATION:The harbour\r\nX-MINE:kept\r\nEND:VTODO\r\nEND:VCALENDAR\r\n","meant":{"uid":"phone","title":"From a phone","description":"","completedAt":null,"priority":4,"labels":[],"due":null,"rule":null,"parent":null,"order":952767900}}', NULL);
insert into todos values (16, '22a8024b-c5a9-4c3c-bce6-649852836c76', 5, 'Once only', 'once only', '', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 1, 43, 1931075160000, NULL, NULL, NULL, NULL, NULL, 1, 1, 1, NULL, 1, 18, 'a2', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (17, 'f2fc4a83-adb9-4b5b-aade-ce6e98294f67', 1, 'Queued', 'queued', '', 'incomplete', 4, '[]', 0, 'day', 22351, '2031-03-13', NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 1, 44, 1931075220000, NULL, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, 0, 24, 'a3', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todos values (18, 'b0fb1a37321778ed85b2dda027278c76', 8, 'Imported', 'imported', '', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 1, 47, 1931075400000, NULL, NULL, NULL, NULL, NULL, 5, NULL, NULL, NULL, 0, 1, 'a0', NULL, NULL, NULL, NULL, NULL, NULL);
insert into todo_words values (1, ' §70ad3de50a55e77d §850f7dc43910ff89 pack up gear cafe the map and a pen tent pegs 整理 理 call zoe once only notes');
insert into todo_words values (2, ' tent');
insert into todo_words values (3, ' pegs 整理 理');
insert into todo_words values (4, ' §8d2ac8b58ead9744 rent money notes');
insert into todo_words values (5, ' yoga notes');
insert into todo_words values (6, ' §4a754148b88a68e1 call zoe soon notes');
insert into todo_words values (7, ' ferry notes');
insert into todo_words values (8, ' binned notes with it');
insert into todo_words values (9, ' binned with it');
insert into todo_words values (10, ' went with its list notes');
insert into todo_words values (11, ' §8d2ac8b58ead9744 dues money notes');
insert into todo_words values (12, ' §4ea140588150773c §4a754148b88a68e1 creme brulee home soon');
insert into todo_words values (13, ' §8d2ac8b58ead9744 rent money notes');
insert into todo_words values (14, ' call zoe notes');
insert into todo_words values (15, ' from a phone');
insert into todo_words values (16, ' once only');
insert into todo_words values (17, ' queued');
insert into todo_words values (18, ' imported');
insert into tallies values (5, '', '', 3, 0, 0, 10);
insert into tallies values (5, 'gear', 'gear', 1, 0, 0, 1);
insert into tallies values (5, 'café', 'Café', 1, 0, 0, 1);
insert into tallies values (1, '', '', 4, 2, 1, 21);
insert into tallies values (4, '', '', 0, 0, 1, 2);
insert into tallies values (6, '', '', 1, 0, 0, 1);
insert into tallies values (6, 'money', 'money', 1, 0, 0, 1);
insert into tallies values (1, 'home', 'home', 0, 1, 0, 6);
insert into tallies values (1, 'money', 'money', 1, 1, 0, 2);
insert into tallies values (1, 'x', 'x', 0, 0, 0, 2);
insert into tallies values (1, 'soon', 'soon', 1, 1, 0, 4);
insert into tallies values (8, '', '', 1, 0, 0, 1);
insert into changes values (1, 1, 'Added the section “Before”.', 1931072640000, NULL);
insert into changes values (2, 1, 'Added the section “There”.', 1931072700000, NULL);
insert into changes values (3, 1, 'Added the section “Dropped”.', 1931072760000, NULL);
insert into changes values (4, 1, 'Added “Pack”.', 1931072820000, NULL);
insert into changes values (5, 2, 'Added “Tent”.', 1931072880000, NULL);
insert into changes values (6, 1, 'Added “Pegs 整理”.', 1931072940000, NULL);
insert into changes values (7, 1, 'Added “Rent”.', 1931073000000, NULL);
insert into changes values (8, 1, 'Added “Yoga”.', 1931073060000, NULL);
insert into changes values (9, 1, 'Added “Call Zoë”.', 1931073120000, NULL);
insert into changes values (10, 2, 'Added “Ferry”.', 1931073180000, NULL);
insert into changes values (11, 1, 'Added “Binned”.', 1931073240000, NULL);
insert into changes values (12, 1, 'Added “Binned with it”.', 1931073300000, NULL);
insert into changes values (13, 1, 'Added “Went with its list”.', 1931073360000, NULL);
insert into changes values (14, 2, 'Added “Dues”.', 1931073420000, NULL);
insert into changes values (15, 1, 'Added “Crème brûlée”, priority 3, @home.', 1931073480000, NULL);
insert into changes values (16, 2, 'Completed “Pegs 整理”.', 1931073540000, NULL);
insert into changes values (17, 1, 'Saved “Pack up”.', 1931073600000, NULL);
insert into changes values (18, 1, 'Saved “Rent”.', 1931073660000, NULL);
insert into changes values (19, 1, 'Completed “Rent”.', 1931073720000, NULL);
insert into changes values (20, 1, 'Skipped “Yoga”. Next due 8 days from now at 20:00.', 1931073780000, NULL);
insert into changes values (21, 1, 'Saved “Yoga”.', 1931073840000, NULL);
insert into changes values (22, 1, 'Saved “Yoga”.', 1931073900000, NULL);
insert into changes values (23, 1, 'Duplicated “Call Zoë”.', 1931073960000, NULL);
insert into changes values (24, 1, 'Completed “Call Zoë”.', 1931074020000, NULL);
insert into changes values (25, 1, 'Reopened “Call Zoë”.', 1931074080000, NULL);
insert into changes values (26, 1, 'Saved “Call Zoë”. Now in “Trip”.', 1931074140000, NULL);
insert into changes values (27, 1, 'Moved “Call Zoë” out of “Tent”.', 1931074200000, NULL);
insert into changes values (28, 1, 'Moved “Crème brûlée” to the top.', 1931074260000, NULL);
insert into changes values (29, 1, 'Labelled 2 todos “x”.', 1931074320000, NULL);
insert into changes values (30, 1, 'Renamed the label “x” to “soon”.', 1931074380000, NULL);
insert into changes values (31, 1, 'Moved “Crème brûlée” to the trash.', 1931074440000, NULL);
insert into changes values (32, 1, 'Restored “Crème brûlée”.', 1931074500000, NULL);
insert into changes values (33, 1, 'Moved “Binned” to the trash.', 1931074560000, NULL);
insert into changes values (34, 2, 'The section is now called “On the way”.', 1931074620000, NULL);
insert into changes values (35, 1, 'Moved the section “On the way”.', 1931074680000, NULL);
insert into changes values (36, 1, 'Deleted the section “Dropped”. Its todos are still in the list.', 1931074740000, NULL);
insert into changes values (37, 2, 'Moved “Ferry” to “On the way”.', 1931074800000, NULL);
insert into changes values (38, 1, 'Moved the list “Trip”.', 1931074860000, NULL);
insert into changes values (39, 2, 'Moved the list “Club”.', 1931074920000, NULL);
insert into changes values (40, 1, 'Deleted the list “Old”, and moved 1 todo to the trash.', 1931075040000, NULL);
insert into changes values (41, 1, 'Saved “Call Zoë”.', 1931075100000, 1931075100000);
insert into changes values (42, 1, 'Added “From a phone” from another app.', 1931075100000, NULL);
insert into changes values (43, 1, 'Added “Once only”.', 1931075160000, NULL);
insert into changes values (44, 1, 'Added “Queued”, due tomorrow.', 1931075220000, NULL);
insert into changes values (45, 1, 'Completed “Crème brûlée”.', 1931075280000, NULL);
insert into changes values (46, 1, 'Added the section “After”.', 1931075400000, NULL);
insert into changes values (47, 1, 'Imported 1 todo.', 1931075400000, NULL);
insert into change_steps values (1, 'section', 1, NULL);
insert into change_steps values (2, 'section', 2, NULL);
insert into change_steps values (3, 'section', 3, NULL);
insert into change_steps values (4, 'todo', 1, NULL);
insert into change_steps values (5, 'todo', 2, NULL);
insert into change_steps values (6, 'todo', 3, NULL);
insert into change_steps values (7, 'todo', 4, NULL);
insert into change_steps values (8, 'todo', 5, NULL);
insert into change_steps values (9, 'todo', 6, NULL);
insert into change_steps values (10, 'todo', 7, NULL);
insert into change_steps values (11, 'todo', 8, NULL);
insert into change_steps values (12, 'todo', 9, NULL);
insert into change_steps values (13, 'todo', 10, NULL);
insert into change_steps values (14, 'todo', 11, NULL);
insert into change_steps values (15, 'todo', 12, NULL);
insert into change_steps values (16, 'todo', 3, '{"fields":{"status":"incomplete","completedAt":null,"completedBy":null,"changeId":6}}');
insert into change_steps values (17, 'todo', 1, '{"fields":{"title":"Pack","description":"Notes","assigneeId":null,"editedAt":null,"titleKey":"pack","changeId":4}}');
insert into change_steps values (18, 'todo', 4, '{"fields":{"labels":"[]","repeatFrom":"due","editedAt":null,"labelBits":0,"changeId":7}}');
insert into change_steps values (19, 'todo', 4, '{"fields":{"status":"incomplete","completedAt":null,"nextId":null,"completedBy":null,"changeId":18}}');
insert into change_steps values (19, 'todo', 13, NULL);
insert into change_steps values (20, 'todo', 5, '{"fields":{"dueKey":1931194800000,"dueDay":"2031-03-13","editedAt":null,"changeId":8}}');
insert into change_steps values (21, 'todo', 5, '{"fields":{"dueDay":"2031-03-20","dueTime":"20:00","timeZone":"Europe/Berlin","repeat":"FREQ=WEEKLY","repeatStart":"2031-03-13","editedAt":1931073780000,"changeId":20}}');
insert into change_steps values (22, 'todo', 5, '{"fields":{"dueKey":1931799600000,"dueTime":"04:00","timeZone":"Asia/Tokyo","movedFrom":null,"editedAt":1931073840000,"changeId":21}}');
insert into change_steps values (23, 'todo', 14, NULL);
insert into change_steps values (24, 'todo', 14, '{"fields":{"status":"incomplete","completedAt":null,"completedBy":null,"changeId":23}}');
insert into change_steps values (25, 'todo', 14, '{"fields":{"status":"complete","completedAt":1931074020000,"completedBy":1,"changeId":24}}');
insert into change_steps values (26, 'todo', 14, '{"fields":{"listId":1,"sectionId":0,"parentId":null,"position":"a2","dueKey":1931090400000,"dueDay":"2031-03-12","dueTime":"15:00","timeZone":"Europe/Berlin","editedAt":null,"dueKind":"time","changeId":25}}');
insert into change_steps values (27, 'todo', 14, '{"fields":{"parentId":2,"changeId":26}}');
insert into change_steps values (28, 'todo', 12, '{"fields":{"position":"a4","changeId":15}}');
insert into change_steps values (29, 'todo', 6, '{"fields":{"labels":"[]","editedAt":null,"labelBits":0,"changeId":9}}');
insert into change_steps values (29, 'todo', 12, '{"fields":{"labels":"[\"home\"]","editedAt":null,"labelBits":1,"changeId":28}}');
insert into change_steps values (30, 'todo', 6, '{"fields":{"labels":"[\"x\"]","labelBits":1024,"changeId":29}}');
insert into change_steps values (30, 'todo', 12, '{"fields":{"labels":"[\"home\",\"x\"]","labelBits":1025,"changeId":29}}');
insert into change_steps values (31, 'todo', 12, '{"fields":{"deletedAt":null,"changeId":30}}');
insert into change_steps values (32, 'todo', 12, '{"fields":{"deletedAt":1931074440000,"changeId":31}}');
insert into change_steps values (33, 'todo', 8, '{"fields":{"deletedAt":null,"changeId":11}}');
insert into change_steps values (34, 'section', 2, '{"id":2,"listId":5,"name":"There","position":"a1","open":0,"done":0,"changeId":2}');
insert into change_steps values (35, 'section', 2, '{"id":2,"listId":5,"name":"On the way","position":"a1","open":0,"done":0,"changeId":34}');
insert into change_steps values (36, 'todo', 7, '{"fields":{"sectionId":3,"changeId":10}}');
insert into change_steps values (36, 'section', 3, '{"id":3,"listId":5,"name":"Dropped","position":"a2","open":1,"done":0,"changeId":3,"removed":true}');
insert into change_steps values (37, 'todo', 7, '{"fields":{"sectionId":0,"changeId":36}}');
insert into change_steps values (38, 'place', 5, '{"position":"a2","movedTo":"Zz"}');
insert into change_steps values (39, 'place', 6, '{"position":"a1","movedTo":"a3"}');
insert into change_steps values (40, 'todo', 10, '{"fields":{"deletedAt":null,"changeId":13}}');
insert into change_steps values (40, 'list', 4, '{"deletedAt":null}');
insert into change_steps values (41, 'todo', 6, '{"fields":{"priority":1,"editedAt":1931074320000,"changeId":30}}');
insert into change_steps values (42, 'todo', 15, NULL);
insert into change_steps values (43, 'todo', 16, NULL);
insert into change_steps values (44, 'todo', 17, NULL);
insert into change_steps values (45, 'todo', 12, '{"fields":{"status":"incomplete","completedAt":null,"completedBy":null,"changeId":32}}');
insert into change_steps values (46, 'section', 4, NULL);
insert into change_steps values (47, 'list', 8, NULL);
insert into change_steps values (47, 'section', 5, NULL);
insert into change_steps values (47, 'todo', 18, NULL);
insert into submissions values (1, 'ounJV1NKC7Ac3ou_nEJrYoCXiactqRsHskscuogtH84', '5CVlJZDn8VlLThG_ADcwZrrExe5Ic5KIaOfYjhN3Ly8', '{"outcome":{"id":16,"uid":"22a8024b-c5a9-4c3c-bce6-649852836c76","listId":5,"sectionId":1,"parentId":1,"headId":1,"position":"a2","subId":null,"title":"Once only","description":"","status":"incomplete","priority":4,"labels":"[]","dueKey":0,"dueDay":null,"dueTime":null,"timeZone":null,"repeat":null,"repeatFrom":"due","repeatStart":null,"movedFrom":null,"subTodoCount":0,"subTodoDoneCount":0,"assigneeId":null,"version":1,"counter":18,"createdAt":1931075160000,"editedAt":null,"completedAt":null,"deletedAt":null,"titleKey":"once only","tier":1,"labelBits":0,"dueKind":"none","nextId":null,"createdBy":1,"completedBy":null,"changeId":43,"foreignData":null,"reminders":null,"davName":null,"sortOrder":null,"twinMark":null,"davData":null,"awaitedUid":null,"todoId":1,"entryId":16,"depth":1},"message":"Added “Once only”.","changeId":43}', 1931075160000);
insert into submissions values (1, 'outbox 9FwsW1zdNrp8VGRoMi28S4QSARCg6FxciuS7CjHDZ7k', 'lho_Ol7QrGG-R__krC0_usc73SyHK3k3hbCYbx4GFKU', '{"outcome":[{"id":17,"uid":"f2fc4a83-adb9-4b5b-aade-ce6e98294f67","listId":1,"sectionId":0,"parentId":null,"headId":null,"position":"a3","subId":null,"title":"Queued","description":"","status":"incomplete","priority":4,"labels":"[]","dueKey":22351,"dueDay":"2031-03-13","dueTime":null,"timeZone":null,"repeat":null,"repeatFrom":"due","repeatStart":null,"movedFrom":null,"subTodoCount":0,"subTodoDoneCount":0,"assigneeId":null,"version":1,"counter":24,"createdAt":1931075220000,"editedAt":null,"completedAt":null,"deletedAt":null,"titleKey":"queued","tier":0,"labelBits":0,"dueKind":"day","nextId":null,"createdBy":1,"completedBy":null,"changeId":44,"foreignData":null,"reminders":null,"davName":null,"sortOrder":null,"twinMark":null,"davData":null,"awaitedUid":null,"subTodos":[]}],"message":"Added “Queued”, due tomorrow.","changeId":44}', 1931075220000);
insert into submissions values (1, 'outbox ug4AXzsjdL_wXUP_hhQ6tjdsa7ptfBGDMQmkiYJifuw', '5Iq8LcYa9i9pjU_uFfCXQdixGliyJ5FHa_LuKCjoeZA', '{"outcome":{"todo":{"id":12,"uid":"2169a451-271f-4eba-9e5f-b460286f7972","listId":1,"sectionId":0,"parentId":null,"headId":null,"position":"Zz","subId":null,"title":"Crème brûlée","description":"","status":"complete","priority":3,"labels":"[\"home\",\"soon\"]","dueKey":0,"dueDay":null,"dueTime":null,"timeZone":null,"repeat":null,"repeatFrom":"due","repeatStart":null,"movedFrom":null,"subTodoCount":0,"subTodoDoneCount":0,"assigneeId":null,"version":6,"counter":25,"createdAt":1931073480000,"editedAt":1931074320000,"completedAt":1931075280000,"deletedAt":null,"titleKey":"creme brulee","tier":0,"labelBits":67108865,"dueKind":"none","nextId":null,"createdBy":1,"completedBy":1,"changeId":45,"foreignData":null,"reminders":null,"davName":null,"sortOrder":null,"twinMark":null,"davData":null,"awaitedUid":null,"subTodos":[]},"next":null},"message":"Completed “Crème brûlée”.","changeId":45}', 1931075280000);
insert into submissions values (1, '6o4qsEV-d1k_UcraS3YBkKleyXs71G4yXemqgC6hu3c', 'QZov-lMbrx49FE8CkJiXRQyqaQShT7eVGoDOvHKX3Bk', '{"outcome":{"id":7,"name":"Once","role":"owner","inboxOf":null,"deletedAt":null,"position":null,"display":null,"memberCount":1,"open":0,"done":0,"trashed":0,"revision":0,"counter":0},"message":"Added the list “Once”."}', 1931075340000);
insert into submissions values (1, '86NIpZsgkHWs95hwscNrHCyhog9_NKkxJ58lqMti_2o', '_EAAPcvDyAFBwwPw3LvIPLUbwJdUJ42eS0riRhYOdXA', '{"outcome":{"id":4,"listId":5,"name":"After","position":"a1","open":0,"done":0,"changeId":46},"message":"Added the section “After”.","changeId":46}', 1931075400000);
insert into imports values (1, '3240955a3cee10ae2a2a8a7fa82bf95569824feac8ff402e880c805b4d2282da');
insert into saved_views values (1, 1, 'Money', '/todos?label=money');
insert into sessions values ('twthfqW46R3DFjZuwB7VIZmiLNfrkPOOJPS15zAYxnI', 1, NULL, 1931090400000);
insert into sessions values ('KH3l3YP7-0fYfFZBbvIUeUL7XQEcaEMOSeeP9Necgnc', 2, NULL, 1931090400000);
insert into sessions values ('D_MlcefgJC_VBI1YwDCVylyPjfGRfox-zJjZ5sE7GyU', 3, NULL, 1931072400000);
insert into tokens values (1, 1, 'reader', 'read', 'ygvXaTYjDCvYVtrqkWb4RD82IOIYder2-NVm8f6rO0k', 1931075100000);
insert into tokens values (2, 1, 'writer', 'write', 'tTAMfQzmtxEulaLHl0YsKxCvH42bVI4F26Nn95WsANg', 1931075100000);
insert into tokens values (3, 1, 'Script', 'write', '7Jm8DRCfPe6Xkh2rvFwjtM5vzAPoJCmMB-NslPiSFcw', 1931075100000);
insert into invites values (1, 'dtZHgZQPSSn40L6MtKH3-LXVK8w3O0Ou0hvmgoKBUP0', 1, NULL, NULL, 1, 2, 1931677200000);
insert into invites values (2, 'pObk9zfHR6xvvYdXJbeNawA1eC0ehYRMfrhYShVrM1k', 1, NULL, NULL, 1, 3, 1931677200000);
insert into invites values (3, 'yKOjR5WtgW31DFMNk40KXbHGM5OoXqrBpUKhOiWeQzM', 1, 5, 'editor', 1, 2, 1931677380000);
insert into invites values (4, 'Nj2G017dIApDh-hBeI9fZdqX1fMvMFOQCW56JJxIJZ4', 1, 5, 'viewer', 1, 3, 1931677380000);
insert into invites values (5, 'OgUQV7ope4uMQIKKJlteUjv4zs1iIgmJ3pNUgA2FeHA', 1, 5, 'editor', 1, NULL, 1931677380000);
insert into invites values (6, 'UK99365UDmM68aR0el9DqsgEy0hb79VC8tyoWcV9n5o', 1, NULL, NULL, 1, NULL, 1931677380000);
insert into attempts values (1, 'RV4-V6F_E3P92cDCbUY_FUIyJKrj2nxbkQpZcgHGTnQ', 1931073000000);
insert into attempts values (3, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073000000);
insert into attempts values (4, 'RV4-V6F_E3P92cDCbUY_FUIyJKrj2nxbkQpZcgHGTnQ', 1931073000000);
insert into attempts values (6, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073000000);
insert into attempts values (7, 'RV4-V6F_E3P92cDCbUY_FUIyJKrj2nxbkQpZcgHGTnQ', 1931073000000);
insert into attempts values (9, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073180000);
insert into attempts values (11, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073180000);
insert into attempts values (13, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073180000);
insert into attempts values (14, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073180000);
insert into attempts values (15, 'YeZR1NBA6-EwVepq04d_OAgmcSdxlx2p2Jded-kuHvU', 1931161800000);
insert into attempts values (16, 'jzuIF4_zz02TW1rfudMSWzUiyrc1Zbd3KtG_Z8QynJg', 1931161800000);
insert into attempts values (17, 'TRozNDgoL1XXdPsvEADh6if3PqkNoyCGKrp5abkSmSY', 1931161800000);
insert into attempts values (18, 'LNpmCt1Uld61JF-iwuGfyQC5pLNTcho9d6nh2DWLHT0', 1931079000000);
insert into attempts values (19, 'PH4p4vKK6Dyku4E61lto8ON3Ga74NWZzuQDn7-8ffaw', 1931161800000);
insert into attempts values (20, 'iKJ7Jh5n1KCBwZ2XOJ_BCNPWXq6zD45SZUn8iUk9Nh8', 1931161800000);
insert into attempts values (21, 'TRozNDgoL1XXdPsvEADh6if3PqkNoyCGKrp5abkSmSY', 1931161800000);
insert into attempts values (22, 'l5zxXhwlS_IrW2bwfn_pHKi7y9YKG36by8ZaqNziVYU', 1931079000000);
insert into attempts values (23, 'LNpmCt1Uld61JF-iwuGfyQC5pLNTcho9d6nh2DWLHT0', 1931079000000);
insert into pokemon values (1, 'Bulbasaur', 'bulbasaur', 'Grass/Poison', 'grass/poison', NULL);
insert into pokemon values (2, 'Pikachu', 'pikachu', 'Electric', 'electric', 1);
insert into pokemon values (3, 'Flabébé', 'flabebe', 'Fairy', 'fairy', 2);
insert into sections values (1, 5, 'Before', 'a0', 1, 0, 1);
insert into sections values (2, 5, 'On the way', 'Zz', 1, 0, 35);
insert into sections values (4, 5, 'After', 'a1', 0, 0, 46);
insert into sections values (5, 8, 'Beds', 'a0', 1, 0, 47);
insert into tombstones values (1, 14, '14-on4fkrpc.ics', 15, 1931074140000);
insert into tombstones values (1, 8, '8-on4f5c5c.ics', 21, 1931074560000);
insert into tombstones values (1, 9, '9-on4f6mg0.ics', 21, 1931074560000);
insert into tombstones values (4, 10, '10-on4f7wqo.ics', 3, 1931075040000);
insert into feeds values (1, 1, 5, '8nDpk5DFcRiRjzCbsa9iBL3dIBzJw9MUC4uO0Ha2Ejk', 1931075100000);
insert into feeds values (2, 2, NULL, 'ZFbhG7JoRsyc9wp3YWZvhema8PrZKv19AOnIKhw7J_s', 1931075100000);
insert into alarms values (6, 1, 1931101200000, 0);
insert into alarms values (7, 2, 1931239800000, 0);
insert into alarms values (6, 1, 1931094000000, 1);
insert into notifications values (1, 2, 'assigned', 1, 5, 0, 'Pack up', 'Ada assigned this to you.', 1931073600000, 1931073600000, 1, 1);
insert into notifications values (2, 1, 'reminder', 6, 1, 1931090400000, 'Call Zoë', 'Due today at 15:00.', 1931090400000, 1931090400000, 1, 1);
insert into channels values (1, 1, 'ntfy', '127.0.0.1:35833/my…', '{"server":"http://127.0.0.1:35833/","topic":"my-topic","authorization":"Bearer tk_kept"}', '5xGkSz69uCP0gpBvC18fN4AYcbRT-R55ISFuLFa6l24', 'http://127.0.0.1:43331', 1, NULL, NULL, 1931075400000);
insert into channels values (2, 2, 'email', 'bo@example.org', '{"address":"bo@example.org"}', 'bY8X_S1DLJURuPi81QLC3273DqbQWf0fe7uCeFM49Gk', 'http://127.0.0.1:43331', 1, NULL, NULL, 1931075400000);
insert into channels values (3, 3, 'email', 'cy@example.org', '{"address":"cy@example.org"}', 'jYBiiarrRUTjvqCy_UCjdjL-5dQfkZluzr3g1udtcjE', 'http://127.0.0.1:43331', 0, NULL, NULL, 1931075400000);
insert into site_values values ('pushKeys', '{"publicKey":"BLXkZDBO5zLe_J1GbxVOs-U2gLroYNe8Ct-Up8wstE6yOsD8NWK_dIY4vzt8Y0zFhE7ybDmfz4OZKWCw6BooPsQ","privateKey":"oZQmIVsfEQAgjlLHqazuC_QWP3hMAy8vi3yf1fObLIQ"}');
insert into site_values values ('signingKey', '396d3a4a780a80e6f0d5596b3050777557327acd710a81c5');
insert into site_values values ('remindedUntil', '1931090400000');
insert into folds values (2, 'todo', 2);
insert into folds values (2, 'section', 2);
insert into editions values (1, 12036329844208);
insert into editions values (2, 12036329844208);
insert into editions values (3, 12036329844208);
delete from sqlite_sequence;
insert into sqlite_sequence values ('users', 3);
insert into sqlite_sequence values ('lists', 8);
insert into sqlite_sequence values ('memberships', 10);
insert into sqlite_sequence values ('pokemon', 3);
insert into sqlite_sequence values ('mikro_orm_migrations', 2);
insert into sqlite_sequence values ('todos', 18);
insert into sqlite_sequence values ('todo_words', 18);
insert into sqlite_sequence values ('attempts', 23);
insert into sqlite_sequence values ('invites', 6);
insert into sqlite_sequence values ('changes', 47);
insert into sqlite_sequence values ('sections', 5);
insert into sqlite_sequence values ('notifications', 2);
insert into sqlite_sequence values ('saved_views', 1);
insert into sqlite_sequence values ('tokens', 3);
insert into sqlite_sequence values ('feeds', 2);
insert into sqlite_sequence values ('channels', 3);
insert into sqlite_sequence values ('deliveries', 2);
