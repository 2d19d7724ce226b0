import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edgeCase, startImporting } from '../../support/imported.js';

const store = (...records) => ({
  ids: records.map(({ id }) => id),
  entities: Object.fromEntries(records.toReversed().map((record) => [record.id, record])),
});

const cases = {
  'tasks that are keyed by their ids': {
    file: edgeCase('keyed-tasks.json'),
    lines: ['- Paint the shed | 2027-03-05 | #Garden', ' x Buy brushes'],
  },
  'steps and a repeat as Microsoft writes them': {
    file: edgeCase('microsoft-to-do.json'),
    lines: [
      '- Clean the bike | 2027-03-01 | FREQ=WEEKLY;INTERVAL=2;BYDAY=MO',
      ' x Chain',
      ' - Brakes',
    ],
  },
  'a store with tags, a repeat of its own and an archive': {
    file: {
      task: store(
        { id: 'b', title: 'Find it', isDone: false, timeSpent: 0, timeSpentOnDay: {} },
        {
          id: 'a',
          title: 'Water',
          isDone: false,
          subTaskIds: ['b'],
          tagIds: ['g', 'gone'],
          repeatCfgId: 'r',
          dueWithTime: 1932796800000,
        },
      ),
      archiveYoung: { task: store({ id: 'c', title: 'Water', isDone: true, repeatCfgId: 'r' }) },
      tag: store({ id: 'g', title: 'garden', color: '#0f0', taskIds: ['a'] }),
      taskRepeatCfg: store({
        id: 'r',
        title: 'Water',
        repeatCycle: 'DAILY',
        repeatEvery: 2,
        monday: true,
      }),
    },
    lines: [
      '- Water | 2031-04-01T10:00:00+02:00 | FREQ=DAILY;INTERVAL=2 | @garden',
      ' - Find it',
      'x Water',
    ],
    says: /^“Water” refers to something in “tag” that is not in the file.$/,
  },
  'a board whose checklists and comments name their cards': {
    file: {
      _id: 'b',
      title: 'Trip',
      labels: [{ _id: 'x', name: 'sea', color: 'blue' }],
      lists: [{ _id: 'l', title: 'Booked', sort: 1 }],
      cards: [{ _id: 'c', title: 'Ferry', listId: 'l', labelIds: ['x'] }],
      checklistItems: [
        { _id: 'i', title: 'Pay', checklistId: 'k', cardId: 'c', isFinished: true },
        { _id: 'j', title: 'Socks', checklistId: 'm', cardId: 'c', isFinished: false },
        { _id: 'n', title: 'Lost', cardId: 'other' },
      ],
      checklists: [
        { _id: 'k', cardId: 'c', title: 'Checklist' },
        { _id: 'm', cardId: 'c', title: 'Pack' },
      ],
      comments: [{ _id: 'o', cardId: 'c', text: 'Deck seats' }],
    },
    lines: ['- Ferry | @sea | #Trip/Booked | says Deck seats', ' - Pack', '  - Socks', ' x Pay'],
    says: /^Left out: 1 record of “checklistItems” that no task in the file has.$/,
  },
  'the tables of a database': {
    file: {
      data: {
        lists: [
          { id: 1, title: 'Home' },
          { id: 2, title: 'Someday' },
        ],
        tasks: [
          { id: 1, title: 'Mop', list_id: 1, starred: true },
          { id: 2, title: 'Old', list_id: 1, deleted: true },
        ],
        subtasks: [{ id: 2, task_id: 1, title: 'Fill', completed: true }],
        notes: [{ id: 1, task_id: 1, content: 'Hot water' }],
        tags: [{ id: 1, name: 'wet' }],
        task_tags: [{ task_id: 1, tag_id: 1 }],
      },
    },
    lines: ['- Mop | p1 | @wet | #Home | Hot water', ' x Fill'],
    says: /1 empty list, such as Someday[^]*“Old” is a deleted task/,
  },
  'columns that name their tasks': {
    file: {
      tasks: { 'task-1': { content: 'Mop', children: ['task-2'] }, 'task-2': { content: 'Fill' } },
      columns: { 'column-1': { title: 'Doing', taskIds: ['task-1'] } },
    },
    lines: ['- Mop | /Doing', ' - Fill'],
  },
  'records under names that Ticklist does not know': {
    file: {
      rooms: [{ id: 7, name: 'Hall' }],
      chores: [{ id: 1, name: 'Mop', roomId: 7, kit: { id: 4, size: 2, shop: { town: 'Ayr' } } }],
      stages: [],
      bits: [{ choreId: 1, name: 'Fill', done: true }],
    },
    lines: ['- Mop | kit: size: 2, shop (town: Ayr) ¶ room: Hall', ' x Fill'],
    says: /kit, room/,
  },
  'Todoist’s JSON, whose highest priority is 4': {
    file: {
      projects: [{ id: 'p', name: 'Home' }],
      sections: [{ id: 's', name: 'Soon', project_id: 'p' }],
      items: [
        {
          id: 'a',
          content: 'Bins',
          section_id: 's',
          priority: 4,
          child_order: 0,
          checked: false,
          due: { date: '2031-03-17', string: 'every monday', is_recurring: true },
        },
      ],
    },
    lines: ['- Bins | 2031-03-17 | FREQ=WEEKLY;BYDAY=MO | p1 | #Home/Soon'],
    says: /highest priority is 4/,
  },
  'a status that is a record of its own': {
    file: {
      statuses: [
        { id: 1, name: 'Open' },
        { id: 2, name: 'Done' },
      ],
      tasks: [
        { id: 1, title: 'Mow', status_id: 2 },
        { id: 2, title: 'Rake', status_id: 1 },
      ],
    },
    lines: ['x Mow', '- Rake'],
  },
  'finished tasks in arrays of their own': {
    file: {
      todos: [{ name: 'Current' }],
      completedTodos: [{ name: 'Finished', steps: [{ name: 'Left' }] }],
      archive: [{ name: 'Old' }, { name: 'Put off', done: false }],
    },
    lines: ['- Current', 'x Finished', ' - Left', 'x Old', '- Put off'],
  },
  'no array that is plainly of tasks': {
    file: { activeTasks: [{ name: 'Mop' }], doneTasks: [{ name: 'Dust' }] },
    lines: ['- Mop', 'x Dust'],
  },
  'ids of other tasks, of which only some are subtasks': {
    file: [
      { id: 'a1', title: 'Paint', kids: ['a2'] },
      { id: 'a2', title: 'Buy a brush' },
      { id: 'a3', title: 'Rest', blockedBy: ['a1'] },
    ],
    lines: ['- Paint', ' - Buy a brush', '- Rest | blockedBy: a1'],
    says: /blockedBy/,
  },
  'dates in parts, and a repeat from completion': {
    file: [
      {
        title: 'Gym',
        dueDate: { year: 2031, month: 4, day: 5 },
        repeat: { type: 'weekly', interval: 2, fromCompletion: true },
      },
      { title: 'Call', dueDate: { year: 2031, month: 4, day: 5, hour: 9, minute: 30 } },
      { title: 'Odd', dueDate: { year: 2031, month: 0, day: 5 } },
    ],
    lines: [
      '- Gym | 2031-04-05 | FREQ=WEEKLY;INTERVAL=2!',
      '- Call | 2031-04-05T09:30:00+02:00',
      '- Odd | dueDate: year: 2031, month: 0, day: 5',
    ],
    says: /dueDate/,
  },
  'references in a circle': {
    file: [
      { id: 'a', title: 'Hen', subtasks: ['b', 'a'] },
      { id: 'b', title: 'Egg', subtasks: ['a'] },
    ],
    lines: ['- Hen', ' - Egg'],
    says: /a todo of its own/,
  },
};

for (const [name, { file, lines, says = /^$/ }] of Object.entries(cases)) {
  test(`JSON comes in whole with ${name}`, async (t) => {
    const result = await (await startImporting(t)).imported(file);
    assert.deepEqual(result.lines, lines);
    assert.match(result.said, says);
  });
}

test('a repeat that is an object is read whole, or is kept in words', async (t) => {
  const { imported } = await startImporting(t);
  const unset = {
    interval: 1,
    month: 0,
    dayOfMonth: 0,
    daysOfWeek: [],
    firstDayOfWeek: 'sunday',
    index: 'first',
  };
  const microsoft = (pattern, range) => ({
    pattern: { ...unset, ...pattern },
    range: {
      type: 'noEnd',
      startDate: '2031-03-31',
      endDate: '0001-01-01',
      numberOfOccurrences: 0,
      ...range,
    },
  });
  const repeats = [
    [
      microsoft({ type: 'daily' }, { type: 'numbered', numberOfOccurrences: 5 }),
      'FREQ=DAILY;COUNT=5',
    ],
    [
      microsoft({ type: 'relativeMonthly', daysOfWeek: ['monday'], index: 'last' }),
      'FREQ=MONTHLY;BYDAY=-1MO',
    ],
    [
      microsoft({ type: 'absoluteMonthly', dayOfMonth: 31 }),
      'FREQ=MONTHLY;BYMONTHDAY=28,29,30,31;BYSETPOS=-1',
    ],
    [
      microsoft(
        { type: 'absoluteYearly', month: 3, dayOfMonth: 31 },
        { type: 'endDate', endDate: '2035-01-01' },
      ),
      'FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=31;UNTIL=20350101',
    ],
    [{ unit: 'weeks', every: 3, days: ['Mon', 'Fri'] }, 'FREQ=WEEKLY;INTERVAL=3;BYDAY=MO,FR'],
    [{ frequency: 'weekly', weekdays: [1] }, 'Repeat: frequency: weekly, weekdays (1)'],
    [{ frequency: 'daily', skipWeekends: true }, 'Repeat: frequency: daily, skipWeekends: true'],
  ];
  const { lines } = await imported(
    repeats.map(([recurrence]) => ({ title: 'A', due: '2031-03-31', recurrence })),
  );
  assert.deepEqual(
    lines.map((line) => line.replace('- A | 2031-03-31 | ', '')),
    repeats.map(([, read]) => read),
  );
});
