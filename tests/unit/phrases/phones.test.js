import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { momentAt } from '../../../server/calendar/due.ts';
import { readLine } from '../../../server/features/todos/quick-add/parse-line.ts';

// A Wednesday.
const moment = momentAt(Date.parse('2031-03-12T10:00:00+01:00'), 'Europe/Berlin');
const ids = { Home: 1, 'Side Project': 2, Misc: 3, 'Misc.': 4 };
const lists = { named: (name) => ids[name] && { id: ids[name] } };
const members = { named: (name) => (name === 'Anna' ? { userId: 5 } : undefined) };
const read = (line) => readLine(line, { moment, lists, members });
const titles = readFileSync(new URL('../../cases/titles.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n');

/** Each row has a title, the words after it, and the date and rule that those mean. */
function assertDated(rows) {
  for (const [title, words, due, rule] of rows) {
    const found = read(`${title} ${words}`);
    const when = [found.due?.day.slice(5), found.due?.time].filter(Boolean).join(' ');
    assert.deepEqual(
      [found.title, when, found.series?.rule],
      [title, due, rule],
      `${title} ${words}`,
    );
  }
}

function assertKept(lines) {
  for (const title of lines) assert.deepEqual(read(title), { title, labels: [] });
}

const DAILY = 'FREQ=DAILY';
const weekly = (days) => `FREQ=WEEKLY;BYDAY=${days}`;

test('a date is read though its words have capitals', () => {
  assertDated([
    ['Buy Milk', 'Today', '03-12'],
    ['Pay Rent', 'Next Week', '03-17'],
    ['Pay Rent', 'in 2 Weeks', '03-26'],
    ['Buy Milk', 'in 2 Days', '03-14'],
    ['Renew Passport', 'In 2 Weeks', '03-26'],
    ['Pay rent', 'End of Month', '03-31'],
    ['Rent', 'Due Tomorrow', '03-13'],
    ['Call mum', 'tomorrow Morning', '03-13 09:00'],
    ['Call Mum', 'at Noon', '03-12 12:00'],
    ['Call Mum', 'The Day After Tomorrow', '03-14'],
    ['Return book to Anna', 'Tomorrow', '03-13'],
    ['See Dentist', 'Tomorrow', '03-13'],
    ['Watch Dune', 'Tomorrow 8pm', '03-13 20:00'],
    ['Watch Dune', 'On Friday', '03-14'],
    ['Turn Heating On', 'Tomorrow', '03-13'],
    ['Water Plants', 'Daily', '03-12', DAILY],
    ['Learn Spanish', 'Every Day', '03-12', DAILY],
  ]);
});

test('the name of a film, a book or a magazine keeps its date words', () => {
  assertKept([
    'Buy The Day After Tomorrow',
    'Watch The Day After Tomorrow at 8pm',
    'Read Psychology Today at 3pm',
    'Buy USA Today',
    'Go see A Better Tomorrow',
    'Buy tickets for A Better Tomorrow',
    'Listen to Wonderful Tonight',
    'Buy the album Wonderful Tonight',
    'Watch Same Time Next Year',
    'Buy Darkness at Noon',
    'Return Around The World In 80 Days',
    'Renew Investors Weekly',
  ]);
});

test('a title that only looks like a date is still a title with capitals or a closing mark', () => {
  const capitalised = (title) =>
    title.replaceAll(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase());
  assertKept(titles.flatMap((title) => [`${title}.`, `${title}?`, capitalised(title)]));
});

test('a closing mark goes with the date, unless the line asks about the day', () => {
  assertDated([
    ...['.', '!', '?', '...', '…', '?!', ' .', ','].map((mark) => [
      'Dentist',
      `friday${mark}`,
      '03-14',
    ]),
    ['Dentist', 'at 2 p.m.', '03-12 14:00'],
    ['Dentist', 'Friday. At 3pm.', '03-14 15:00'],
    ['Dentist', '27.04.2031.', '04-27'],
    ['Do laundry', 'tomorrow?', '03-13'],
    ['Stretch', 'every day.', '03-12', DAILY],
  ]);
  assert.equal(read('Tomorrow call mum at 3pm.').due.time, '15:00');
  assertKept([
    'Is the shop open tomorrow?',
    'Do we meet on friday?',
    'Buy milk.',
    'Tomorrow.',
    '...',
  ]);
});

test('a time with a dot is read after a day, but a sum, a date or a version is not', () => {
  assertDated([
    ['Meeting', 'friday 9.15.', '03-14 09:15'],
    ['Meeting', '27 March 14.00', '03-27 14:00'],
    ['Meeting', 'tomorrow 10.30-11.30', '03-13 10:30'],
    ['Call mum', 'tomorrow evening 7.30', '03-13 19:30'],
    ['Gym', 'every monday 18.30', '03-17 18:30', weekly('MO')],
    ['Pay Sam', 'friday at 12.50', '03-14 12:50'],
    ['Pay 12.50', 'tomorrow', '03-13'],
  ]);
  assertKept([
    'Meeting 10.30',
    'Pay Sam friday 12.50',
    'Netflix every month 12.50',
    'Meeting friday 14.03',
    'Upgrade tomorrow 3.12',
    'Meeting tomorrow 25.30',
  ]);
});

test('weekdays in the plural are a repeat, unless the title speaks of them', () => {
  assertDated([
    ['Swim', 'on mondays', '03-17', weekly('MO')],
    ['Swim', 'mondays and thursdays', '03-13', weekly('MO,TH')],
    ['Swim', 'Mondays, Wednesdays and Fridays.', '03-12', weekly('MO,WE,FR')],
    ['Bins out', 'tuesdays', '03-18', weekly('TU')],
    ['Gym', 'mondays 7.30', '03-17 07:30', weekly('MO')],
  ]);
  assertKept([
    'I hate Mondays',
    'Plan Taco Tuesdays',
    'Listen to Happy Mondays',
    'Stop working Sundays',
    'Count the mondays',
    'Book 3 Mondays',
    'Work weekends',
  ]);
});

test('an amount may be a fraction', () => {
  assertDated([
    ...[
      '1.5 hours',
      '1.5h',
      '1½ hours',
      '1 1/2 hours',
      'an hour and a half',
      'one and a half hours',
    ].map((span) => ['Tea', `in ${span}`, '03-12 11:30']),
    ...['half an hour', 'a half hour', '0.5 hours'].map((span) => [
      'Tea',
      `in ${span}`,
      '03-12 10:30',
    ]),
    ['Tea', 'in a quarter of an hour', '03-12 10:15'],
    ['Tea', 'in three quarters of an hour', '03-12 10:45'],
    ['Tea', '2.25 hours from now', '03-12 12:15'],
    ['Check', 'in 1.5 days', '03-13 22:00'],
    ['Check', 'in a week and a half', '03-23'],
    ['Check', 'in 1.5 months', '04-27'],
    ['Check', 'in half a year', '09-12'],
  ]);
  assertKept([
    'Run 10k in 1.5 hours',
    'Walk 1.5 hours',
    'Water every 1.5 weeks',
    'Tea in 0.0 hours',
  ]);
});

test('“early” stays in the title before a repeat, unless it would change the days', () => {
  assertDated([
    ['Get up early', 'on mondays', '03-17', weekly('MO')],
    ['Stay late', 'every friday', '03-14', weekly('FR')],
    ['Go To Bed Early', 'Every Day.', '03-12', DAILY],
    ['Take the pill once', 'daily', '03-12', DAILY],
  ]);
  assertKept([
    'Invoice early every month',
    'Call mum early next week',
    'Call mum later next month',
  ]);
});

test('a place in a recording is no time', () => {
  assertKept([
    'Cut video at 12:45.',
    'Trim the clip at 2:00',
    'Cut video from 1:30 to 2:45',
    'Fade out at 3:15',
    'Fix typo in the video at 4:30',
  ]);
  assertDated([
    ...['Dentist', 'Cut hair', 'Record video', 'Video call'].map((title) => [
      title,
      'at 12:45',
      '03-12 12:45',
    ]),
    ['Cut video', 'at 12:45pm', '03-12 12:45'],
    ['Cut video', 'tomorrow at 12:45', '03-13 12:45'],
  ]);
});

test('a tag after the title may have a closing mark', () => {
  for (const [words, says] of Object.entries({
    '#Home.': { listId: 1 },
    '#Side Project!': { listId: 2 },
    '#Misc.': { listId: 4 },
    '@Errands.': { labels: ['Errands'] },
    P1: { priority: 1 },
    'P1.': { priority: 1 },
    '+Anna.': { assignee: { userId: 5 } },
    '#Home, @Errands, P2.': { listId: 1, labels: ['Errands'], priority: 2 },
  }))
    assert.deepEqual(read(`Pay Rent ${words}`), { title: 'Pay Rent', labels: [], ...says }, words);
  assertDated([['Pay rent', 'Tomorrow. #Home.', '03-13']]);
  assertKept(['@sam, please call', 'Reply to @sam.', 'Fix the P1.', 'Pay #Nowhere.', '#Home.']);
});
