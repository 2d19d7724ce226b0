// Bare Koa, as a process of its own: it sends remembered bytes, and makes one durable INSERT.
import { once } from 'node:events';
import Sqlite from 'better-sqlite3';
import Koa from 'koa';

const [{ pages, file }] = await once(process, 'message');
const db = new Sqlite(file);
db.exec('pragma journal_mode = wal; pragma synchronous = full');
db.exec('create table todos (id integer primary key, title text, description text)');
const insert = db.prepare('insert into todos (title, description) values (?, ?)');

const app = new Koa().use(async (ctx) => {
  if (ctx.method === 'GET') {
    ctx.body = pages.get(ctx.get('Accept') + ctx.url);
    return;
  }
  let text = '';
  await once(
    ctx.req.on('data', (chunk) => (text += chunk)),
    'end',
  );
  const { title, description } = JSON.parse(text);
  ctx.status = 201;
  ctx.body = { id: insert.run(title, description).lastInsertRowid, title, description };
});
const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
