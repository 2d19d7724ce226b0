CREATE TABLE `mikro_orm_migrations` (`id` integer not null primary key autoincrement, `name` text not null, `executed_at` datetime not null default (strftime('%s', 'now') * 1000));
CREATE TABLE users (
    id integer primary key autoincrement,
    name text,
    name_key text unique,
    password_hash text,
    role text not null,
    time_zone text,
    theme text not null default 'system'
  );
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
  );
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
insert into mikro_orm_migrations values (1, '0001-initial', 1798008755000);
insert into users values (1, 'Ada', 'ada', '$argon2id$v=19$m=19456,t=2,p=1$ytT6G8zOKyeeBPv9gC0gAA$mBhkF/Saq6Hsatrepe9SHlOf7W8WfyBeDfQCHTlJXKw', 'admin', 'Europe/Berlin', 'system');
insert into users values (2, 'Bo', 'bo', '$argon2id$v=19$m=19456,t=2,p=1$yj+NPxsLSV9NQH/zIBXoHQ$t/fBZtR5+n8gHYGETC1VYr0vtAZU+B1M6Sh08iYXKxg', 'member', 'Europe/Berlin', 'system');
insert into lists values (1, 'Inbox', 1, NULL);
insert into lists values (2, 'Inbox', 2, NULL);
insert into lists values (3, 'Shared', NULL, NULL);
insert into memberships values (1, 1, 1, 'owner');
insert into memberships values (2, 2, 2, 'owner');
insert into memberships values (3, 1, 3, 'owner');
insert into memberships values (4, 2, 3, 'editor');
insert into todos values (1, 'ffeb88b3-586a-41a9-9821-38761387d44d', 3, 'Pack', 'pack', '', 'incomplete', 2, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 4, 1, NULL, 1, NULL, 2, 27, 1931072400000, 1931072400000, NULL, NULL, NULL);
insert into todos values (2, '1f8144b4-71aa-4c42-8a6c-488bdfd66e59', 1, 'Bins', 'bins', '', 'complete', 4, '["home"]', 1, 'day', 22350, '2031-03-12', NULL, NULL, 'FREQ=WEEKLY', 'due', '2031-03-12', 7, 2, 0, NULL, 1, 1, 4, 21, 1931072400000, NULL, 1931072400000, NULL, NULL);
insert into todos values (3, 'b32dea87-3147-4a4a-9f36-0ce325547b37', 1, 'Binned', 'binned', '', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 2, 0, NULL, 1, NULL, 2, 23, 1931072400000, NULL, NULL, 1931072400000, NULL);
insert into todos values (4, '8982ba3e-4b2c-45e5-b7b8-68ba7afeca66', 3, 'Done with', 'done with', '', 'complete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 2, 0, NULL, 1, 1, 3, 24, 1931072400000, 1931072400000, 1931072400000, NULL, NULL);
insert into todos values (5, '11542072-f2fb-46d8-b910-12dad7f3d117', 3, 'Plain', 'plain', '', 'incomplete', 1, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 0, 0, NULL, 1, NULL, 2, 24, 1931072400000, 1931072400000, NULL, NULL, NULL);
insert into todos values (7, '8cea0383-3f7a-4acd-b8a1-d0b5a5c5fb6a', 1, 'Bins', 'bins', '', 'incomplete', 4, '["home"]', 1, 'day', 22357, '2031-03-19', NULL, NULL, 'FREQ=WEEKLY', 'due', '2031-03-12', NULL, 2, 0, NULL, 1, NULL, 1, 21, 1931072400000, NULL, NULL, NULL, NULL);
insert into todos values (8, 'trip', 1, 'Trip', 'trip', 'Subtodo “Ferry”

Due: 2031-04-01', 'incomplete', 4, '[]', 0, 'none', 0, NULL, NULL, NULL, NULL, 'due', NULL, NULL, 1, 0, NULL, 1, NULL, 1, 25, 1931072400000, NULL, NULL, NULL, '{"properties":[],"components":[],"children":{"ferry":{"properties":[["location",{},"text","The harbour"]],"components":[]}}}');
insert into sub_todos values (1, '5578f3cc-9243-4214-9727-010bd2bf2fd3', 1, 'Big tent', 'incomplete', 1931072400000, 1931072400000, NULL);
insert into sub_todos values (2, '0ee4c22b-783f-4033-a275-4f7bbbe6db91', 1, 'Crème brûlée', 'complete', 1931072400000, NULL, 1931072400000);
insert into sub_todos values (3, 'f59afb03-cefa-45e1-bf6b-14792f956d06', 2, 'Who''s ?', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (4, 'c458ef4d-0178-4f78-8cd6-06816bf2876b', 3, '整理', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (5, '820be90e-ece0-4558-b9f4-78dab94476f7', 4, 'Pegs', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (7, 'bd42f435-351f-403d-a39a-a7f5a8c62809', 1, 'Lamp', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (8, 'e52cf1a3-33ec-4b86-bf2e-84be9fe25c7f', 2, '???', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (9, '9f65f01c-90ee-48ca-87ad-5ae04c9e3d35', 3, 'Map', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (10, 'f5600373-3417-4478-a49f-4de4571f670c', 4, 'Stove', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (13, '10bdf4c5-33d0-48be-85a2-c99665af6a2e', 7, 'Who''s ?', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (14, '6b247be7-84c2-469a-96ad-16f035895503', 7, '???', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (15, 'ferry', 8, 'Ferry', 'incomplete', 1931072400000, NULL, NULL);
insert into sub_todos values (16, '9a2580a3-da2e-4a6b-8735-7bf1f6b0cfa0', 1, 'Once only', 'incomplete', 1931072400000, NULL, NULL);
insert into todo_words values (1, ' pack big tent creme brulee lamp once only');
insert into todo_words values (2, ' §4ea140588150773c bins home who s whos');
insert into todo_words values (3, ' binned 整理 理 map');
insert into todo_words values (4, ' done with pegs stove');
insert into todo_words values (5, ' plain');
insert into todo_words values (7, ' §4ea140588150773c bins home who s whos');
insert into todo_words values (8, ' trip subtodo ferry due 2031 04 01');
insert into tallies values (3, '', '', 2, 1, 0, 2);
insert into tallies values (1, '', '', 2, 1, 1, 11);
insert into tallies values (1, 'home', 'home', 1, 1, 0, 4);
insert into changes values (1, 1, 'Added “Pack”, in Shared.', 1931072400000, NULL);
insert into changes values (2, 1, 'Added “Bins”, due today, every week, @home.', 1931072400000, NULL);
insert into changes values (3, 1, 'Added “Binned”.', 1931072400000, NULL);
insert into changes values (4, 1, 'Added “Done with”.', 1931072400000, NULL);
insert into changes values (5, 1, 'Added “Plain”, priority 1.', 1931072400000, NULL);
insert into changes values (6, 2, 'Added “Tent”.', 1931072400000, NULL);
insert into changes values (7, 1, 'Added “Crème brûlée”.', 1931072400000, NULL);
insert into changes values (8, 1, 'Added “Who''s ?”.', 1931072400000, NULL);
insert into changes values (9, 1, 'Added “整理”.', 1931072400000, NULL);
insert into changes values (10, 1, 'Added “Pegs”.', 1931072400000, NULL);
insert into changes values (11, 2, 'Added “Rope”.', 1931072400000, NULL);
insert into changes values (12, 1, 'Added “Lamp”.', 1931072400000, NULL);
insert into changes values (13, 1, 'Added “???”.', 1931072400000, NULL);
insert into changes values (14, 1, 'Added “Map”.', 1931072400000, NULL);
insert into changes values (15, 1, 'Added “Stove”.', 1931072400000, NULL);
insert into changes values (16, 2, 'Completed “Crème brûlée”.', 1931072400000, NULL);
insert into changes values (17, 1, 'Saved “Big tent”.', 1931072400000, NULL);
insert into changes values (18, 2, 'Deleted “Rope”.', 1931072400000, NULL);
insert into changes values (19, 1, 'Completed “Bins”.', 1931072400000, NULL);
insert into changes values (20, 1, 'Reopened “Bins”.', 1931072400000, NULL);
insert into changes values (21, 1, 'Completed “Bins”.', 1931072400000, NULL);
insert into changes values (22, 1, 'Completed “Done with”.', 1931072400000, NULL);
insert into changes values (23, 1, 'Moved “Binned” to the trash.', 1931072400000, NULL);
insert into changes values (24, 1, 'Moved 2 todos to “Shared”.', 1931072400000, NULL);
insert into changes values (25, 1, 'Imported 1 todo.', 1931072400000, NULL);
insert into changes values (26, 1, 'Added “Once only”.', 1931072400000, NULL);
insert into changes values (27, 1, 'Saved “Pack”.', 1931072400000, NULL);
insert into change_steps values (1, 'todo', 1, NULL);
insert into change_steps values (2, 'todo', 2, NULL);
insert into change_steps values (3, 'todo', 3, NULL);
insert into change_steps values (4, 'todo', 4, NULL);
insert into change_steps values (5, 'todo', 5, NULL);
insert into change_steps values (6, 'todo', 1, '{"fields":{"subTodoCount":0,"changeId":1},"subTodos":[],"addedSubTodoIds":[1]}');
insert into change_steps values (7, 'todo', 1, '{"fields":{"subTodoCount":1,"changeId":6},"subTodos":[],"addedSubTodoIds":[2]}');
insert into change_steps values (8, 'todo', 2, '{"fields":{"subTodoCount":0,"changeId":2},"subTodos":[],"addedSubTodoIds":[3]}');
insert into change_steps values (9, 'todo', 3, '{"fields":{"subTodoCount":0,"changeId":3},"subTodos":[],"addedSubTodoIds":[4]}');
insert into change_steps values (10, 'todo', 4, '{"fields":{"subTodoCount":0,"changeId":4},"subTodos":[],"addedSubTodoIds":[5]}');
insert into change_steps values (11, 'todo', 1, '{"fields":{"subTodoCount":2,"changeId":7},"subTodos":[],"addedSubTodoIds":[6]}');
insert into change_steps values (12, 'todo', 1, '{"fields":{"subTodoCount":3,"changeId":11},"subTodos":[],"addedSubTodoIds":[7]}');
insert into change_steps values (13, 'todo', 2, '{"fields":{"subTodoCount":1,"changeId":8},"subTodos":[],"addedSubTodoIds":[8]}');
insert into change_steps values (14, 'todo', 3, '{"fields":{"subTodoCount":1,"changeId":9},"subTodos":[],"addedSubTodoIds":[9]}');
insert into change_steps values (15, 'todo', 4, '{"fields":{"subTodoCount":1,"changeId":10},"subTodos":[],"addedSubTodoIds":[10]}');
insert into change_steps values (16, 'todo', 1, '{"fields":{"subTodoDoneCount":0,"changeId":12},"subTodos":[{"id":2,"uid":"0ee4c22b-783f-4033-a275-4f7bbbe6db91","todoId":1,"title":"Crème brûlée","status":"incomplete","createdAt":1931072400000,"editedAt":null,"completedAt":null}],"addedSubTodoIds":[]}');
insert into change_steps values (17, 'todo', 1, '{"fields":{"changeId":16},"subTodos":[{"id":1,"uid":"5578f3cc-9243-4214-9727-010bd2bf2fd3","todoId":1,"title":"Tent","status":"incomplete","createdAt":1931072400000,"editedAt":null,"completedAt":null}],"addedSubTodoIds":[]}');
insert into change_steps values (18, 'todo', 1, '{"fields":{"subTodoCount":4,"changeId":17},"subTodos":[{"id":6,"uid":"5117c903-efad-4357-ba1b-1344fae20fea","todoId":1,"title":"Rope","status":"incomplete","createdAt":1931072400000,"editedAt":null,"completedAt":null}],"addedSubTodoIds":[]}');
insert into change_steps values (19, 'todo', 2, '{"fields":{"status":"incomplete","nextId":null,"completedBy":null,"version":1,"changeId":13,"completedAt":null},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (19, 'todo', 6, NULL);
insert into change_steps values (20, 'todo', 2, '{"fields":{"status":"complete","nextId":6,"completedBy":1,"version":2,"changeId":19,"completedAt":1931072400000},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (20, 'todo', 6, '{"fields":{"id":6,"uid":"d2f9cb16-c16e-4869-8c93-3bd44290db06","listId":1,"title":"Bins","titleKey":"bins","description":"","status":"incomplete","priority":4,"labels":"[\"home\"]","labelBits":1,"dueKind":"day","dueKey":22357,"dueDay":"2031-03-19","dueTime":null,"timeZone":null,"repeat":"FREQ=WEEKLY","repeatFrom":"due","repeatStart":"2031-03-12","nextId":null,"subTodoCount":2,"subTodoDoneCount":0,"assigneeId":null,"createdBy":1,"completedBy":null,"version":1,"changeId":19,"createdAt":1931072400000,"editedAt":null,"completedAt":null,"deletedAt":null,"foreignData":null},"subTodos":[{"id":11,"uid":"7f0086e2-280d-4c15-89cf-885137d80eb8","todoId":6,"title":"Who''s ?","status":"incomplete","createdAt":1931072400000,"editedAt":null,"completedAt":null},{"id":12,"uid":"cea44b0f-3552-4389-9248-f6a531eed3ad","todoId":6,"title":"???","status":"incomplete","createdAt":1931072400000,"editedAt":null,"completedAt":null}],"addedSubTodoIds":[],"removed":true}');
insert into change_steps values (21, 'todo', 2, '{"fields":{"status":"incomplete","nextId":null,"completedBy":null,"version":3,"changeId":20,"completedAt":null},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (21, 'todo', 7, NULL);
insert into change_steps values (22, 'todo', 4, '{"fields":{"status":"incomplete","completedBy":null,"version":1,"changeId":15,"completedAt":null},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (23, 'todo', 3, '{"fields":{"version":1,"changeId":14,"deletedAt":null},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (24, 'todo', 4, '{"fields":{"listId":1,"version":2,"changeId":22,"editedAt":null},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (24, 'todo', 5, '{"fields":{"listId":1,"version":1,"changeId":5,"editedAt":null},"subTodos":[],"addedSubTodoIds":[]}');
insert into change_steps values (25, 'todo', 8, NULL);
insert into change_steps values (26, 'todo', 1, '{"fields":{"subTodoCount":3,"changeId":18},"subTodos":[],"addedSubTodoIds":[16]}');
insert into change_steps values (27, 'todo', 1, '{"fields":{"priority":4,"version":1,"changeId":26,"editedAt":null},"subTodos":[],"addedSubTodoIds":[]}');
insert into submissions values (1, 'rvlBDrXDkC_hpeYWG1bR4JnTlRoUo9aoAnLKiEJwxXc', '5CVlJZDn8VlLThG_ADcwZrrExe5Ic5KIaOfYjhN3Ly8', '{"outcome":{"id":16,"uid":"9a2580a3-da2e-4a6b-8735-7bf1f6b0cfa0","todoId":1,"title":"Once only","status":"incomplete","createdAt":1931072400000,"editedAt":null,"completedAt":null},"message":"Added “Once only”.","changeId":26}', 1931072400000);
insert into submissions values (1, 'QMA8UbOZ7PfDAi8rISUe9XD0WQBpSvARD1zrh-Ruxn8', 'vNL96pUdr1d_mChCWUHrrQVBD858iKZ6bgJp55aPig4', '{"outcome":{"subTodos":[{"id":1,"uid":"5578f3cc-9243-4214-9727-010bd2bf2fd3","todoId":1,"title":"Big tent","status":"incomplete","createdAt":1931072400000,"editedAt":1931072400000,"completedAt":null},{"id":2,"uid":"0ee4c22b-783f-4033-a275-4f7bbbe6db91","todoId":1,"title":"Crème brûlée","status":"complete","createdAt":1931072400000,"editedAt":null,"completedAt":1931072400000},{"id":7,"uid":"bd42f435-351f-403d-a39a-a7f5a8c62809","todoId":1,"title":"Lamp","status":"incomplete","createdAt":1931072400000,"editedAt":null,"completedAt":null},{"id":16,"uid":"9a2580a3-da2e-4a6b-8735-7bf1f6b0cfa0","todoId":1,"title":"Once only","status":"incomplete","createdAt":1931072400000,"editedAt":null,"completedAt":null}],"id":1,"uid":"ffeb88b3-586a-41a9-9821-38761387d44d","listId":3,"title":"Pack","titleKey":"pack","description":"","status":"incomplete","priority":2,"labels":"[]","labelBits":0,"dueKind":"none","dueKey":0,"dueDay":null,"dueTime":null,"timeZone":null,"repeat":null,"repeatFrom":"due","repeatStart":null,"nextId":null,"subTodoCount":4,"subTodoDoneCount":1,"assigneeId":null,"createdBy":1,"completedBy":null,"version":2,"changeId":27,"createdAt":1931072400000,"editedAt":1931072400000,"completedAt":null,"deletedAt":null,"foreignData":null},"message":"Saved “Pack”.","changeId":27}', 1931072400000);
insert into imports values (1, '34a389d790fc2bdd8458e5f1cde6933c97d11eeda65cf328b64460f0d68f04b5');
insert into sessions values ('rJj30SwkHI7AtmwxpZvTVUJGupnSgAkDdV6ZdC3W5QM', 1, NULL, 1931072400000);
insert into sessions values ('OESdhpe6-0SW9C2Bz9T-RvRPM-Tdt06WxN2DqKsTzTw', 2, NULL, 1931072400000);
insert into invites values (1, 'ziPYxzxM9kIa72wqk6WlMbqhQN-2od_ThuD3eeQqs5s', 1, NULL, NULL, 1, 2, 1931677200000);
insert into invites values (2, 'NJyDgdxJszFa2VuaQSWK09LNmKMUAP_lQKUnKT9Bw4U', 1, 3, 'editor', 1, 2, 1931677200000);
insert into attempts values (1, 'RV4-V6F_E3P92cDCbUY_FUIyJKrj2nxbkQpZcgHGTnQ', 1931073000000);
insert into attempts values (3, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073000000);
insert into attempts values (4, 'RV4-V6F_E3P92cDCbUY_FUIyJKrj2nxbkQpZcgHGTnQ', 1931073000000);
insert into attempts values (6, 'X9Vk7aNvPaXn_DwDaKZ6LfTDcH9_ZwIUsELojywYgCs', 1931073000000);
insert into pokemon values (1, 'Bulbasaur', 'bulbasaur', 'Grass/Poison', 'grass/poison', NULL);
delete from sqlite_sequence;
insert into sqlite_sequence values ('users', 2);
insert into sqlite_sequence values ('lists', 3);
insert into sqlite_sequence values ('memberships', 4);
insert into sqlite_sequence values ('pokemon', 1);
insert into sqlite_sequence values ('mikro_orm_migrations', 1);
insert into sqlite_sequence values ('attempts', 7);
insert into sqlite_sequence values ('invites', 2);
insert into sqlite_sequence values ('changes', 27);
insert into sqlite_sequence values ('todos', 8);
insert into sqlite_sequence values ('todo_words', 8);
insert into sqlite_sequence values ('sub_todos', 16);
