import assert from 'node:assert/strict';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { workbookOf } from '../../support/archives.js';
import { wordsOf } from '../../support/client.js';
import { runCommand } from '../../support/command.js';
import { startImporting } from '../../support/imported.js';
import { startServer } from '../../support/server.js';

test('headings, words and dates are read in German, French and Spanish', async (t) => {
  const { imported } = await startImporting(t);
  for (const file of [
    'Aufgabe;Fällig am;Erledigt;Priorität\nA;Di., 4. März 2031;WAHR;Hoch\nB;1. Dez. 2031 um 14:30 Uhr;nein;niedrig',
    'TÂCHE;Échéance;Terminé;Priorité\nA;mardi 4 mars 2031;VRAI;Haute\nB;1er décembre 2031 à 14h30;FAUX;Basse',
    'Tarea;Fecha de vencimiento;Completada;Prioridad\nA;mar, 4 de marzo de 2031;Sí;Alta\nB;1 dic 2031 2:30 p. m.;No;Baja',
    'Task;Due;Done;Priority\nA;Mar 4, 2031;yes;high\nB;Dec 1st 2031 8:30 AM (EST);no;low',
  ]) {
    const { lines, said } = await imported(file);
    assert.deepEqual(
      [lines, said],
      [['x A | 2031-03-04 | p1', '- B | 2031-12-01T14:30:00+01:00 | p3'], ''],
      file,
    );
  }
});

test('an old encoding is guessed, with a warning, and can be chosen', async (t) => {
  const { api, imported } = await startImporting(t);
  for (const [encoding, ...titles] of [
    ['windows-1250', 'Kupić mąkę', 'Umyć podłogę'],
    ['windows-1250', 'Koupit mléko', 'Uklidit skříň'],
    ['iso-8859-2', 'Kupić mąkę i świeże śliwki'],
    ['windows-1251', 'Milk', 'Купить молоко'],
    ['windows-1251', 'Оплатить счёт за свет', 'Позвонить маме'],
    ['koi8-r', 'Купить молоко', 'Позвонить маме'],
    ['windows-1253', 'Αγορά γάλακτος', 'Πληρωμή λογαριασμού'],
    ['windows-1254', 'Süt almak', 'Çamaşır yıkamak'],
    ['shift_jis', '牛乳を買う', '部屋を掃除する'],
    ['euc-jp', '牛乳を買う', '部屋を掃除する'],
    ['gb18030', '买牛奶', '打扫房间', '支付账单'],
    ['big5', '買牛奶', '打掃房間'],
    ['euc-kr', '우유 사기', '방 청소하기'],
    ['windows-1252', 'Kjøp blåbær', 'Añadir niño'],
  ]) {
    const result = await imported(
      iconv.encode(`Task;Done\r\n${titles.map((title) => `${title};no\r\n`).join('')}`, encoding),
    );
    assert.deepEqual(
      [result.encoding, result.lines],
      [encoding, titles.map((title) => `- ${title}`)],
    );
    if (encoding !== 'windows-1252') assert.ok(result.said.includes(encoding));
  }
  const baltic = iconv.encode('Pirkti duonos ir sūrio', 'windows-1257');
  assert.deepEqual(await imported(baltic, { encoding: 'Windows-1257' }), {
    format: 'text',
    encoding: 'windows-1257',
    lines: ['- Pirkti duonos ir sūrio'],
    said: '',
  });
  assert.match(
    wordsOf(
      (await api.browser.upload(iconv.encode('Kupić mąkę', 'windows-1250'), { dryRun: 'true' }))
        .text,
    ),
    /Central European \(windows-1250\), as guessed/,
  );
  for (const encoding of ['klingon', 'base64', '__proto__'])
    assert.equal((await api.upload('a', { encoding })).status, 400);
});

const UNKNOWN = 'Chore,By,Room,Code\nMop,2031-04-01,Hall,7';

test('a sheet with no known title lists its headings, and takes the user’s word for them', async (t) => {
  const { api, imported } = await startImporting(t);
  const { status, json } = await api.upload(UNKNOWN);
  assert.deepEqual([status, json.payload.headings], [400, ['Chore', 'By', 'Room', 'Code']]);
  assert.match(json.message, /"Chore", "By", "Room", "Code"/);
  const columns = JSON.stringify({ chore: 'title', By: 'due', Room: 'section', Code: 'ignore' });
  assert.deepEqual((await imported(UNKNOWN, { columns })).lines, ['- Mop | 2031-04-01 | /Hall']);
  const swapped = JSON.stringify({ Notes: 'title', A: 'labels', B: 'labels' });
  assert.deepEqual((await imported('Name,Notes,A,B\nAda,Mop,x,y', { columns: swapped })).lines, [
    '- Mop | @x | @y | Name: Ada',
  ]);
  for (const wrong of ['[]', '{"Chore":"colour"}', '{"Nothing":"title"}', 'title'])
    assert.equal((await api.upload(UNKNOWN, { columns: wrong })).status, 400, wrong);
});

const COSTS = 'Task;Priority;Who;Cost\nPaint;1;;12,10\nSand;2;;30,20\n';

test('a sheet’s row of totals is left out, with a warning', async (t) => {
  const { imported } = await startImporting(t);
  for (const file of [
    `${COSTS};;Total:;42,30 €`,
    `${COSTS};;SUMME;1.042,30\n;;;\n`,
    `${COSTS};;;42,30`,
    `${COSTS}Total;;;42,30`,
    'Task;Priority\nPaint;12\nSand;30\nTotal;42',
    COSTS.replace('Sand', ';;Subtotal;42,30\nSand'),
    workbookOf({
      Sheet1: [
        ['Task', 'Cost'],
        ['Paint', 12],
        ['Sand', 30],
        ['', 42],
      ],
    }),
  ]) {
    const { lines, said } = await imported(file);
    assert.deepEqual(
      lines.map((line) => line.split(' | ')[0]),
      ['- Paint', '- Sand'],
    );
    assert.match(said, /42.*” is a row of totals, and is left out/);
  }
});

test('any other row without a title is still a todo', async (t) => {
  const { imported } = await startImporting(t);
  for (const rest of [';;;7', ';3;;', ';;Ann;42,30', ';;Total;'])
    assert.match((await imported(COSTS + rest)).lines[2], /^- Untitled/, rest);
  assert.match((await imported('Task;Cost\nPaint;5\n;5')).lines[1], /^- Untitled/);
  assert.match((await imported(`${COSTS}Total;1;;`)).lines[2], /^- Total/);
});

test('a section of Todoist is a label too, unless that is turned off', async (t) => {
  const { api, imported } = await startImporting(t);
  const file = 'TYPE,CONTENT,PRIORITY,INDENT\nsection,Soon,,\ntask,Tidy @home,4,1';
  assert.deepEqual((await imported(file)).lines, ['- Tidy | @Soon | @home | /Soon']);
  assert.deepEqual((await imported(file, { sectionLabels: 'false' })).lines, [
    '- Tidy | @home | /Soon',
  ]);
  await api.import(file);
  assert.equal((await api.import(file, { sectionLabels: 'false' })).todos, 0);
});

test('the command takes the same choices', async (t) => {
  const { api, database } = await startServer(t);
  const run = (input, ...flags) =>
    runCommand(['import', '-', '--database', database, ...flags], { input });
  assert.match((await run(UNKNOWN)).stderr, /--column.*"Chore"/);
  await run(
    iconv.encode(UNKNOWN.replace('Mop', 'Sūris'), 'windows-1257'),
    '--column',
    'Chore=title',
    '--column',
    'Room=labels',
    '--encoding',
    'windows-1257',
  );
  await run('TYPE,CONTENT,PRIORITY,INDENT\nsection,Soon,,\ntask,Tidy,4,1', '--no-section-labels');
  assert.deepEqual(
    (await api.wholeTodos()).map(({ title, labels }) => [title, labels]),
    [
      ['Sūris', ['Hall']],
      ['Tidy', []],
    ],
  );
});
