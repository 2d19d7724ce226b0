import { attach } from './files.js';
import { comment } from './household.js';

export const addSection = async (client, list, name) =>
  (await client.ok('POST', `/lists/${list.id}/sections`, { name })).section;

export const SETTINGS = {
  timeZone: 'America/New_York',
  theme: 'dark',
  weekStart: 'sunday',
  clock: '12',
  whose: 'all',
  remindMinutesBefore: 30,
  digestAt: '07:30',
  notifyOfAssigned: false,
  notifyOfComments: false,
  notifyOfChanges: false,
};

/**
 * Sets, through the routes, everything that an export carries to something that it is not by default.
 * A field that the export is to carry gets its value here.
 */
export async function furnish(api, clock) {
  const put = (path, body) => api.ok('PUT', path, body);
  await put('/settings', SETTINGS);
  const [inbox] = (await api.ok('GET', '/lists')).lists;
  const [board, shop, trip] = [
    await api.addList('Board'),
    await api.addList('Shop'),
    await api.addList('Trip'),
  ];
  await put(`/lists/${inbox.id}/display`, { sortBy: 'dueAt', showDone: false });
  await put(`/lists/${board.id}/display`, { layout: 'board', sortBy: 'title', orderBy: 'desc' });
  await put(`/lists/${shop.id}`, { color: 'pink', reusesTodos: true });
  await put(`/lists/${shop.id}/mute`);
  await put(`/lists/${shop.id}/position`, { before: inbox.id });

  const done = await addSection(api, board, 'Done');
  const doing = await addSection(api, board, 'Doing');
  await put(`/lists/${board.id}/sections/${doing.id}`, { before: done.id });
  await put(`/lists/${board.id}/sections/${done.id}`, { completes: true });
  const inDoing = { listId: board.id, sectionId: doing.id };

  const milk = await api.add('Milk', { listId: shop.id });
  for (const status of ['complete', 'incomplete', 'complete', 'incomplete'])
    await put(`/todos/${milk.id}`, { status });

  const bins = await api.add('Bins', {
    ...inDoing,
    description: 'The blue one',
    priority: 1,
    labels: ['home'],
    dueAt: '2031-03-18T19:00',
    timeZone: 'Europe/Lisbon',
    repeat: 'every week',
  });
  await put(`/todos/${(await api.add('Paint', inDoing)).id}/complete`);
  await put(`/todos/${bins.id}`, { dueAt: '2031-03-19T19:00', scope: 'one' });
  await api.ok('POST', `/todos/${bins.id}/reminders`, { minutesBefore: 90 });
  await api.ok('POST', `/todos/${bins.id}/subtodos`, { title: 'Rinse' });
  await attach(api, bins, 'days.txt', 'Tuesdays', 'text/plain');
  const { id: commentId } = await comment(api, bins, 'Which?');
  clock.now += 60_000;
  await put(`/todos/${bins.id}/comments/${commentId}`, { text: 'Which one?' });
  await api.add('Ferns', {
    listId: board.id,
    dueAt: '2031-03-20',
    startsOn: '2031-03-19',
    repeat: 'every 3 days',
    repeatFrom: 'completion',
  });

  await api.add('Tent', { listId: trip.id });
  await put(`/lists/${trip.id}/archive`);

  for (const [name, url] of [
    ['Under way', `/lists/${board.id}?sectionId=${doing.id}`],
    ['To buy', `/todos?status=incomplete&listId=${shop.id}`],
  ])
    await api.ok('POST', '/views', { name, url });
  return { inbox, board, shop, trip, doing, done, bins };
}
