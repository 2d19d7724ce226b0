import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { Dav } from '../../support/dav.js';
import { startServer } from '../../support/server.js';

/** Ann has her own "Gifts" and is in Bo's, whichever was made first. */
async function withTwoGifts(t, { isOwnFirst }) {
  const server = await startServer(t);
  const [ann, bo] = [await server.signUp('Ann'), await server.signUp('Bo')];
  const makers = isOwnFirst ? [ann, bo] : [bo, ann];
  const lists = [await makers[0].addList('Gifts'), await makers[1].addList('Gifts')];
  const [own, shared] = isOwnFirst ? lists : lists.reverse();
  await bo.share(shared, ann, 'editor');
  return { server, ann, bo, own, shared };
}

for (const isOwnFirst of [true, false]) {
  test(`a name means the page’s list, then one’s own, which is the ${isOwnFirst ? 'older' : 'newer'}`, async (t) => {
    const { ann, bo, own, shared } = await withTwoGifts(t, { isOwnFirst });
    await ann.ok('PUT', `/lists/${shared.id}/position`, { move: 'top' });
    const listOf = async (text, listId) => (await ann.quick(text, { listId }))[0].listId;
    assert.equal(await listOf('Socks #Gifts'), own.id);
    assert.equal(await listOf('Scarf #gifts', own.id), own.id);
    await ann.import('Title,List\nGloves,Gifts');
    assert.deepEqual(await bo.titles(), []);
    assert.equal(await listOf('Cake #Gifts', shared.id), shared.id);
    assert.equal(await listOf('Card #Gifts (Bo)', own.id), shared.id);
    assert.deepEqual(await bo.titles('/todos?sortBy=id'), ['Cake', 'Card']);
  });
}

test('two lists of one name are told apart wherever they are shown, and JSON keeps the name', async (t) => {
  const { server, ann, bo, own, shared } = await withTwoGifts(t, { isOwnFirst: false });
  await ann.add('Cake', { listId: shared.id });
  const { id } = await ann.add('Socks', { listId: own.id });
  for (const path of [
    '/todos',
    '/lists',
    '/todos/new',
    '/feeds',
    '/import',
    `/todos/${id}/actions`,
  ]) {
    const [main] = /<main[^]*<\/main>/.exec((await ann.browser.get(path)).text);
    assert.match(main, /Gifts \(Bo\)/, path);
  }
  const offers = (await ann.htmx.get('/todos/quick?text=Socks+%23Gi')).text;
  assert.deepEqual(offers.match(/#Gifts[^<]*/g).toSorted(), ['#Gifts', '#Gifts (Bo)']);
  const phone = await Dav.of(ann, 'Ann');
  const { text } = await phone.send('PROPFIND', phone.home, undefined, { depth: '1' });
  assert.deepEqual(text.match(/Gifts[^<]*/g), ['Gifts (Bo)', 'Gifts']);
  assert.doesNotMatch((await bo.browser.get('/lists')).text, /\(Bo\)/);
  const { lists } = await ann.ok('GET', '/lists');
  assert.deepEqual(
    lists.map(({ name }) => name),
    ['Inbox', 'Gifts', 'Gifts'],
  );

  const cy = await server.signUp('Cy');
  await cy.import((await ann.get('/export')).text);
  assert.deepEqual(
    (await cy.wholeTodos()).map(({ title, list }) => [title, list]),
    [
      ['Cake', 'Gifts (Bo)'],
      ['Socks', 'Gifts'],
    ],
  );
});

test('the chip, the notice and the import’s preview say when the list is shared', async (t) => {
  const { ann, own, shared } = await withTwoGifts(t, { isOwnFirst: true });
  const { id } = await ann.add('Hat');
  async function saidOf({ id: listId }) {
    const move = { ids: [(await ann.add('Tie')).id], operation: 'move', value: listId };
    const file = `Title,List\nMug ${listId},${listId === own.id ? 'Gifts' : 'Gifts (Bo)'}`;
    const [page] = /<main[^]*<\/main>/.exec(
      (await ann.with({ accept: 'text/html' }).upload(file, { dryRun: 'true' })).text,
    );
    return [
      wordsOf((await ann.htmx.get(`/todos/quick?text=Socks+%23Gifts&listId=${listId}`)).text),
      wordsOf(page),
      ...[
        await ann.post('/todos/quick', { text: 'Socks', listId }),
        await ann.post('/todos/quick', { text: 'Socks\nShoes', listId }),
        await ann.post('/todos', { title: 'Socks', description: 'Red', listId }),
        await ann.put(`/todos/${id}`, { listId }),
        await ann.post('/todos/bulk', move),
        await ann.upload(file, { dryRun: 'true' }),
        await ann.upload(file),
      ].map(({ json }) => json.message),
    ];
  }
  for (const words of await saidOf(own)) assert.doesNotMatch(words, /shared/);
  for (const words of await saidOf(shared))
    assert.match(words, /shared.*Gifts \(Bo\)|Gifts \(Bo\)” is shared/);
});
