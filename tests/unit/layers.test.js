import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';
import { root } from '../support/command.js';

/** From the top. A file imports from its own layer, and from those below it. */
const LAYERS =
  'server commands jobs features formats http pages store database entities phrases calendar text runtime'.split(
    ' ',
  );

/** What a layer may not use, though it is below: a layer, or a library. */
const BARRED = {
  formats: ['http', 'pages', 'store', 'database', 'koa', 'sql-template-tag', 'node:http'],
  pages: ['koa', 'node:http'],
  store: ['koa', 'node:http'],
  entities: ['phrases', 'runtime'],
};

const read = (file) => readFileSync(root + file, 'utf8');

function filesIn(folder, ending) {
  return readdirSync(root + folder, { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
}

/** Every import as [importer, imported], those of types and those made late included. */
function importsOf(files) {
  return files.flatMap((file) =>
    [...read(file).matchAll(/(?:from |import ?\(?)'([^']+)'/g)].map(([, name]) => [
      file,
      name.startsWith('.') ? posix.join(posix.dirname(file), name) : name,
    ]),
  );
}

function layerOf(file) {
  const [top, folder, more] = file.split('/');
  return top === 'server' && more ? folder : top;
}

function upward(imports) {
  return imports.filter((pair) => {
    const [from, to] = pair.map(layerOf);
    const isUp = LAYERS.includes(to) && LAYERS.indexOf(to) < LAYERS.indexOf(from);
    return isUp || BARRED[from]?.includes(to);
  });
}

/** One circle, as the names along it, or undefined. */
function circleIn(pairs) {
  const onward = Map.groupBy(pairs, ([from]) => from);
  const cleared = new Set();
  function follow(name, path) {
    if (path.includes(name)) return [...path.slice(path.indexOf(name)), name];
    if (cleared.has(name)) return undefined;
    for (const [, next] of onward.get(name) ?? []) {
      const circle = follow(next, [...path, name]);
      if (circle) return circle;
    }
    cleared.add(name);
    return undefined;
  }
  return [...onward.keys()].map((name) => follow(name, [])).find(Boolean);
}

/** The imports between folders, with all that is deeper than `depth` counted as its folder. */
function betweenFolders(imports, depth) {
  const folderOf = (file) => posix.dirname(file).split('/').slice(0, depth).join('/');
  return imports.map((pair) => pair.map(folderOf)).filter(([from, to]) => from !== to);
}

const imports = importsOf([...filesIn('server', /\.ts$/), ...filesIn('entities', /\.ts$/)]);
const folders = (folder) =>
  readdirSync(root + folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

test('each folder of the server is a layer, and imports run down', () => {
  assert.deepEqual(
    folders('server').filter((name) => !LAYERS.includes(name)),
    [],
  );
  assert.ok(folders('server').length <= 12);
  assert.ok(imports.length > 500);
  assert.deepEqual(upward(imports), []);
});

test('no files import each other in a circle, and no folders', () => {
  assert.equal(circleIn([...imports, ...importsOf(filesIn('static', /\.ts$/))]), undefined);
  for (const depth of [2, 3, 4]) assert.equal(circleIn(betweenFolders(imports, depth)), undefined);
});

test('the checks find an import that runs up, one that is barred, and a circle of folders', () => {
  const wrong = [
    ['server/store/change.ts', 'server/features/todos/input.ts'],
    ['server/formats/csv/read.ts', 'server/database/database.ts'],
  ];
  assert.deepEqual(upward([...imports, ...wrong]), wrong);
  const back = ['server/features/todos/input.ts', 'server/features/browse/sidebar.ts'];
  assert.ok(circleIn(betweenFolders([...imports, back], 3)).includes('server/features/browse'));
});

test('templates have the features’ names, and the browser’s files are short', () => {
  const features = [...folders('server/features'), 'components'];
  assert.deepEqual(
    folders('templates').filter((name) => !features.includes(name)),
    [],
  );
  assert.deepEqual(
    filesIn('static', /\.(ts|css)$/).filter((file) => read(file).split('\n').length > 250),
    [],
  );
});

test('only text/normalise.ts calls String.normalize, which is quadratic on a run of marks', () => {
  const files = [...filesIn('server', /\.ts$/), ...filesIn('entities', /\.ts$/)];
  const callers = files.filter((file) => read(file).includes('.normalize('));
  assert.deepEqual(callers, ['server/text/normalise.ts']);
});

test('SQL stands only in store/ and database/, and no action knows of a request', () => {
  const importing = (names) =>
    imports.filter(([, name]) => names.includes(name)).map(([file]) => file);
  assert.deepEqual(
    importing(['sql-template-tag']).filter((file) => !/^server\/(store|database)\//.test(file)),
    [],
  );
  assert.deepEqual(
    importing(['koa', 'server/http/request.ts']).filter((file) => file.endsWith('/actions.ts')),
    [],
  );
});

test('no function returns a bare object', () => {
  const files = filesIn('server', /\.ts$/).filter((file) => !file.includes('/migrations/'));
  assert.deepEqual(
    files.filter((file) => /\): (Promise<)?object\b/.test(read(file))),
    [],
  );
});
