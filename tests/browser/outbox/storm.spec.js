import { faults } from '../../support/link.js';
import { seededRandom } from '../../support/random.js';
import { expect } from '../fixtures.js';
import { saved, test } from './fixtures.js';

const SEED = Number(process.env.TEST_SEED ?? 13);

test('200 changes over a bad link, with reloads and closed tabs, end as the user made them @script', async ({
  context,
  ada,
  net,
  server,
}) => {
  const [random, luck] = [seededRandom(SEED), seededRandom(SEED + 1)];
  const pick = (items, by = random) => items[Math.floor(by() * items.length)];
  const late = async (forward, response) => {
    const answer = await forward();
    // The delay is the fault: nothing waits on it.
    setTimeout(() => void faults.none(() => answer, response), luck() * 200);
  };
  const { none, droppedBefore, droppedAfter, badGateway, loginPage } = faults;
  const weather = [
    none,
    none,
    none,
    late,
    late,
    droppedBefore,
    droppedAfter,
    badGateway,
    loginPage,
  ];
  net.choose = ({ method }) => (method === 'POST' ? pick(weather, luck) : none);
  async function open() {
    const tab = await context.newPage();
    await tab.goto('/todos?limit=500');
    return tab;
  }
  const tabs = [await open(), await open()];
  /** What the user has done: each todo's state, by its title. */
  const made = new Map();
  const shows = (tab, title) =>
    tab.locator('[data-todo-id]:not([data-gone])').filter({ hasText: title });

  for (let step = 0; step < 200; step += 1) {
    const at = pick([0, 0, 0, 1]);
    const tab = tabs[at];
    const title = pick([...made.keys()].filter((title) => made.get(title) !== 'deleted'));
    const kind = title
      ? pick(['add', 'add', 'add', 'tick', 'tick', 'tick', 'tick', 'delete'])
      : 'add';
    if (kind === 'add') {
      made.set(`No. ${step}.`, 'incomplete');
      await tab.evaluate((text) => {
        Object.assign(document.querySelector('[name=text]'), { value: text }).form.requestSubmit();
      }, `No. ${step}.`);
    } else {
      const isOpen = made.get(title) === 'incomplete';
      const verb = kind === 'delete' ? 'Actions for' : isOpen ? 'Complete' : 'Reopen';
      made.set(title, kind === 'delete' ? 'deleted' : isOpen ? 'complete' : 'incomplete');
      // As a user would, once the tab shows what the other has done. It presses once.
      const pressWhenShown = (name) => {
        const found = document.querySelector(`[aria-label="${name}"]`);
        found?.click();
        document.querySelector('.menu-list [name^=DELETE]')?.click();
        return Boolean(found);
      };
      await tab.waitForFunction(pressWhenShown, `${verb} ${title}`, { polling: 20 });
    }
    if (step % 25 === 10) await tab.reload();
    if (step % 50 === 20) [tabs[at]] = await Promise.all([open(), tab.close()]);
  }

  const left = () =>
    tabs[0].evaluate(() => (dispatchEvent(new Event('online')), localStorage.length));
  await expect.poll(left, { intervals: [50], timeout: 300_000 }).toBe(0);
  const kept = [...made].filter(([, state]) => state !== 'deleted');
  expect(await saved(ada)).toEqual(
    kept.map(([title, state]) => (state === 'complete' ? `${title} ✓` : title)),
  );
  expect((await ada.todos('/trash')).length).toBe(made.size - kept.length);
  expect(await server.query('select count(*) as count from changes')).toEqual([{ count: 200 }]);
  expect(net.tried.length).toBeGreaterThan(300);
  for (const tab of tabs) await expect(shows(tab, 'No.')).toHaveCount(kept.length);
});
