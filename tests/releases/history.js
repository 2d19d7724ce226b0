// What keep-history.js asks of the release, and upgrade.test.js of this version.
const todos = [1, 2, 3, 4, 5, 6, 7, 8];

export const PATHS = [
  todos.map((id) => `/todos/${id}`),
  [1, 2, 3, 6, 7].map((id) => `/todos/1/subtodos/${id}`),
  ['/todos/1/subtodos', '/todos/2/subtodos/3', '/todos/3/subtodos/4', '/todos/4/subtodos/10'],
  ['/todos', '/today', '/upcoming', '/trash', '/lists', '/lists/3', '/labels', '/export'],
  ['sortBy=title', 'status=complete', 'due=none', 'q=creme', 'q=pegs'].map(
    (query) => `/todos?${query}`,
  ),
].flat();

/** Sent with an Idempotency-Key before the upgrade, and again after it. */
export const REPEATED = [
  ['POST', '/todos/1/subtodos', { title: 'Once only' }],
  ['PUT', '/todos/1', { priority: 2 }],
];

/** One line for all that a user has. */
export async function digestOf(api) {
  const mark = ({ id, title, status }) => `${id} ${title}${status === 'complete' ? ' ✓' : ''}`;
  const all = (await api.wholeTodos()).map(
    (todo) =>
      `${mark(todo)} #${todo.list} p${todo.priority} ${todo.subTodoDoneCount}/${todo.subTodoCount} [${todo.subTodos.map(mark).join(', ')}]`,
  );
  const { lists } = await api.ok('GET', '/lists');
  const counts = lists.map(({ openCount, doneCount }) => `${openCount}+${doneCount}`);
  const found = await api.titles('/todos?q=rope');
  return `${all.join('; ')} | trash: ${(await api.titles('/trash')).join()} | ${counts.join()} | rope: ${found.join()}`;
}

/** SQL that adds so many todos, each with three subtodos, to a database of the release. */
export function manyTodos(count) {
  return `
    with recursive n (i) as (select 1 union all select i + 1 from n where i < ${count})
    insert into todos (uid, list_id, title, title_key, description, status, priority, labels, label_bits,
      due_kind, due_key, repeat_from, sub_todo_count, sub_todo_done_count, version, created_at)
    select 'many-' || i, 1, 'Todo ' || i, 'todo ' || i, '', 'incomplete', 4, '[]', 0, 'none', 0, 'due', 3, 0, 1, i from n;
    insert into todo_words (id, words) select id, ' ' || title_key || ' step' from todos where uid like 'many-%';
    insert into sub_todos (uid, todo_id, title, status, created_at)
    select uid || '-' || step, id, 'Step ' || step || ' of ' || title, 'incomplete', created_at
    from todos, (select 1 as step union all select 2 union all select 3) as steps where uid like 'many-%';
    update tallies set open = open + ${count} where list_id = 1 and label_key = '';`;
}
