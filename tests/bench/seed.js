import { seededRandom } from '../support/random.js';

const DAY = 86_400_000;
const lists = ['Inbox', 'Home', 'Work', 'Shopping', 'Garden', 'Reading', 'Money', 'Trips'];
const labels = ['errands', 'phone', 'waiting', 'quick', 'weekend', 'computer', 'health', 'kids'];
const repeats = [
  'FREQ=DAILY',
  'FREQ=WEEKLY',
  'FREQ=MONTHLY',
  'FREQ=WEEKLY;INTERVAL=2',
  'FREQ=YEARLY',
];
const chores = Object.entries({
  Buy: 'oat milk,bin bags,a birthday card,printer ink,tomato seedlings,train tickets,coffee beans',
  Call: 'the dentist,the plumber about the boiler,the bank,the school office,the landlord',
  Book: 'the car service,a haircut,the ferry,a table for the team lunch,an eye test',
  Fix: 'the dripping tap,the back gate,the bike light,the broken link in the handbook',
  Review: 'the quarterly budget,the insurance renewal,the design notes,the holiday plans',
  Send: 'the invoice,the meter reading,the meeting notes,the signed lease,thank-you notes',
  Clean: 'the gutters,the oven,the fridge,the garden tools,the windows',
  Pay: 'the rent,the water bill,the library fine,the club fees',
}).flatMap(([verb, things]) => things.split(',').map((thing) => `${verb} ${thing}`));

/** The one list that has sections. */
export const BOARD = 'Work';
const sections = ['Next', 'Doing', 'Waiting'].map((name, id) => ({ id, name }));

/** Ten todos have this word, however many there are. */
export const RARE_WORD = 'zeppelin';
export const COMMON_WORD = 'buy';

/** Neither rare nor common: one todo in so many has each. */
export const MIDDLING_WORDS = { quince: 1000, medlar: 300, damson: 100, sloe: 30 };

/** Ticklist's JSON for an account of years' use. `openShare` of its todos are still open. */
export function realisticFile(
  count,
  { seed = 1, openShare = 0.2, now = Date.now(), only, hasMiddling } = {},
) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const iso = (time) => new Date(time).toISOString();
  const todos = Array.from({ length: count }, (_, at) => {
    const created = now - (1 - at / count) * 700 * DAY - DAY;
    const isOpen = random() < openShare;
    const times = {
      status: isOpen ? 'incomplete' : 'complete',
      createdAt: iso(created),
      completedAt: isOpen ? null : iso(created + random() * DAY),
    };
    const day = iso(isOpen ? now + (random() ** 2 * 45 - 2) * DAY : created).slice(0, 10);
    const dueAt =
      random() < 0.6 ? day + (random() < 0.25 ? `T${pick(['09', '14', '18'])}:30` : '') : null;
    const todo = {
      uid: `seed-${seed}-${at}`,
      title: pick(chores) + (at % Math.ceil(count / 10) === 7 ? ` for the ${RARE_WORD} ride` : ''),
      description:
        random() < 0.3
          ? `Reference ${Math.floor(random() * 1e6)}. ${pick(chores)} first, then check again.`
          : '',
      ...times,
      dueAt,
      repeat: dueAt && random() < 0.12 ? pick(repeats) : null,
      priority: random() < 0.3 ? pick([1, 2, 3]) : null,
      labels: labels.filter(() => random() < 0.07),
      listId: Math.floor(random() ** 1.5 * lists.length),
      subTodos: Array.from({ length: random() < 0.1 ? 3 : 0 }, (_, step) => ({
        uid: `seed-${seed}-${at}-${step}`,
        title: pick(chores),
        ...times,
        status: step === 0 ? 'complete' : times.status,
      })),
    };
    for (const [word, oneIn] of hasMiddling ? Object.entries(MIDDLING_WORDS) : [])
      if (at % oneIn === 11) todo.title += ` ${word}`;
    if (only) todo.listId = lists.indexOf(only);
    return { ...todo, sectionId: lists[todo.listId] === BOARD ? at % sections.length : null };
  });
  const named = lists.map((name, id) => ({ id, name, sections: name === BOARD ? sections : [] }));
  return JSON.stringify({ lists: named, todos });
}
