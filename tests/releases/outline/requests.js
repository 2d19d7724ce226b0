// What keep.js asks of the release 0002-outline, written as asking.js takes it.

/** Sent by Ada before the upgrade, and again after it. */
export const SUBMISSIONS = {
  script: [{ 'idempotency-key': 'kept' }, 'POST', '/todos/1/subtodos', { title: 'Once only' }],
  outbox: [{ 'ticklist-change': 'kept.1' }, 'POST', '/todos/quick', { text: 'Queued tomorrow' }],
  ticker: [{ 'ticklist-change': 'kept.2' }, 'PUT', '/todos/12/complete', {}],
  lister: [{ 'idempotency-key': 'list' }, 'POST', '/lists', { name: 'Once' }],
  parter: [{ 'idempotency-key': 'part' }, 'POST', '/lists/5/sections', { name: 'After' }],
};

const each = (start, paths) => paths.split(/\s+/).map((path) => `${start} ${path}`);

export const READS = [
  ...Object.entries(SUBMISSIONS).map(([who, [, method, path, body]]) =>
    [who, method, path, JSON.stringify(body)].map(String).join(' '),
  ),
  ...each(
    'ada GET',
    `/ /home /index.html /default.html /time /healthz /todos /today /upcoming /done /trash
    /search?q=creme /todos?q=整理 /todos?label=money /todos?status=complete /todos?priority=1
    /todos?due=none /todos?assigneeId=2 /todos?listId=5&sectionId=2 /todos?limit=2
    /todos?sortBy=title&orderBy=desc /todos?sortBy=dueAt /todos?sortBy=position&subTodos=true
    /todos/quick?text=Swim+every+friday+9:00+p1+@home+%23trip /todos/1 /todos/2 /todos/4 /todos/5
    /todos/6 /todos/13 /todos/15 /todos/1/subtodos /todos/1/subtodos/2 /todos/6/reminders /lists
    /lists/5 /lists/5/sections /lists/5/sections/1 /lists/5/members /labels /views /import /settings
    /tokens /caldav /feeds /notifications /notifications/unseen /channels /users /invites /offline
    /pokemon /pokemon/2`,
  ).map((request) => request.replace('整理', encodeURIComponent)),
  ...each(
    'bo GET',
    `/todos /today /todos?due=overdue /lists /lists/5 /lists/5/sections /lists/5/members /labels
    /todos/7/reminders /settings /feeds /channels /notifications /notifications/unseen`,
  ),
  ...each('cy GET', '/lists /todos /channels /join/<invite>'),
  ...each('reader GET', '/todos/6'),
  ...each('writer GET', '/todos/6'),
  ...each(
    'nobody GET',
    `/ /act/<act> /feed/<feed> /birds?q=kakapo
    /birds/filter?q=kakapo /birds/family?q=kakapo /birds/sorted?q=kakapo /birds/penguins?q=yellow
    /birds/names?q=kiwi /birds/random?q=kakapo /birds/psittaciformes?q=kakapo
    /birds/psittaciformes/strigopidae?q=kakapo /birds/psittaciformes/strigopidae/nestor?q=kea
    /birds/psittaciformes/strigopidae/nestor/notabilis`,
  ),
  'phone GET /dav/lists/ticklist-5/phone.ics',
  'phone REPORT /dav/lists/ticklist-5/ <sync>',
];

const TODO = `title description status dueAt date time timeZone repeat repeatFrom repeatStart when
  scope priority labels listId assigneeId sectionId parentId version`;
const FILTERS = 'status listId label priority assigneeId sectionId subTodos due q sortBy orderBy';

/** Each route's fields, and what is sent beside the one that is at fault. */
const FIELDS = [
  ['POST /todos', TODO, { title: 'A', description: 'B' }],
  ['PUT /todos/6', TODO],
  ['POST /todos/1/subtodos', 'title description dueAt priority', { title: 'A' }],
  ['PUT /todos/1/subtodos/2', 'title description status version'],
  ['POST /todos/quick', 'text listId sectionId label priority date keep', { text: 'A' }],
  ['POST /todos/bulk', 'ids operation value', { ids: [6], operation: 'priority', value: 1 }],
  ['PUT /todos/6/position', 'before after move sectionId parentId'],
  ['POST /undo', 'changeId', { changeId: 999 }],
  ['POST /lists', 'name'],
  ['PUT /lists/5', 'name'],
  ['PUT /lists/5/position', 'before after move'],
  ['PUT /lists/5/display', 'layout sortBy orderBy showDone'],
  ['POST /lists/5/sections', 'name'],
  ['PUT /lists/5/sections/1', 'name before after move'],
  ['PUT /lists/5/members/3', 'role'],
  ['POST /lists/5/invites', 'role'],
  ['PUT /labels', 'label name', { label: 'money', name: 'cash' }],
  ['DELETE /labels', 'label'],
  ['POST /views', 'name url', { name: 'A', url: '/todos' }],
  ['POST /todos/6/reminders', 'at minutesBefore'],
  ['DELETE /notifications/unseen', 'upTo'],
  ['POST /channels', 'kind url token', { kind: 'ntfy' }],
  ['POST /channels', 'address', { kind: 'email' }],
  ['POST /channels', 'subscription', { kind: 'push' }],
  ['POST /users', 'name password timeZone invite'],
  ['POST /login', 'name password'],
  ['PUT /settings', 'timeZone theme weekStart clock remindMinutesBefore digestAt password'],
  ['DELETE /account', 'password'],
  ['POST /tokens', 'name scope', { name: 'A' }],
  ['POST /feeds', 'listId'],
  ['POST /pokemon', 'name type', { name: 'A', type: 'B' }],
  ['PUT /pokemon/1', 'name type'],
  ['POST /birds/spot', 'group q status family'],
];

const QUERIES = [
  ['/todos', `${FILTERS} limit cursor`],
  ...['/today', '/upcoming', '/done', '/trash', '/search', '/lists/5'].map((at) => [at, 'limit']),
  ['/export', 'format listId due'],
  ['/todos/quick', 'text listId date'],
  ['/notifications', 'before'],
  ['/pokemon', 'page sortBy orderBy type'],
  ['/birds', 'q status family sort'],
];

/** Missing, blank, too long, of the wrong type, and a word and a number that mean nothing. */
const FAULTS = [undefined, ' ', '<long>', [{}], 'wrong', 999];

const OTHERS = [
  ...each('nobody GET', '/todos /lists /settings /export /nowhere /join/<used> /birds/a/b/c/d'),
  ...each('bo GET', '/todos/4 /users /invites'),
  ...each('ada GET', '/todos/8 /lists/4 /lists/6 /join/<used>'),
  ...each('cy DELETE', '/todos/1 /lists/5 /lists/5/sections/1 /lists/5/members/3 /pokemon/1'),
  ...each('bo DELETE', '/lists/5 /tokens/1 /feeds/1 /views/1 /channels/1'),
  ...each('writer GET', '/tokens /channels /users'),
  ...each('ada PUT', '/todos/6/skip /todos/8/complete'),
  'reader PUT /todos/6/complete',
  'ada DELETE /lists/1',
  'ada PATCH /todos/1',
  'ada POST /import {}',
  'ada POST /todos {"title":',
  'ada POST /todos []',
  'ada POST /lists {"name":"trip"}',
  'ada POST /lists/5/sections {"name":"Before"}',
  'ada PUT /todos/1 {"parentId":3}',
  'ada PUT /todos/6 {"dueAt":"2031-02-30","priority":4,"title":""}',
  'cy POST /channels/3/test',
  'nobody POST /login {"name":"Ada","password":"not her password"}',
  'nobody POST /users {"name":"Di","password":"a long password","invite":"wrong"}',
  'ada PUT /settings {"password":"a long password","currentPassword":"wrong"}',
  'script POST /todos/1/subtodos {"title":"Another"}',
  'outbox POST /todos/quick {"text":"Another"}',
];

/** Requests that may be bad, for the release's table of routes. Those that it takes are left out later. */
export function doubtfulRequests(routes) {
  const wrongIds = routes
    .filter(({ path }) => !path.startsWith('/birds'))
    .flatMap(({ method, path }) =>
      (path.match(/:\w+/g) ?? []).flatMap((name) =>
        ['wrong', '999'].map((id) => {
          const wrong = path.replace(name, id).replace('/lists/:id', '/lists/5');
          return `ada ${method} ${wrong.replaceAll(/:\w+/g, '1')}`;
        }),
      ),
    );
  const wrongFields = FIELDS.flatMap(([route, names, others]) =>
    names
      .split(/\s+/)
      .flatMap((name) =>
        FAULTS.map((fault) =>
          ['ada', route, JSON.stringify({ ...others, [name]: fault })].map(String).join(' '),
        ),
      ),
  );
  const wrongQueries = QUERIES.flatMap(([path, names]) =>
    names
      .split(' ')
      .flatMap((name) => each('ada GET', `${path}?${name}=wrong ${path}?${name}=999`)),
  );
  return [...new Set([...OTHERS, ...wrongIds, ...wrongFields, ...wrongQueries])];
}
