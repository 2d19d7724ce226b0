import { expect } from '../fixtures.js';

export { test } from '../outbox/fixtures.js';

/** Waits until the page shows these rows and sections, with a dash for each level. */
export async function shows(page, expected) {
  const lines = () =>
    page.locator('main .row:visible, .section-head:visible').evaluateAll((all) =>
      all.map((each) => {
        const name = each.querySelector('.row-title, bdi')?.textContent ?? 'No section';
        return each.matches('.row') ? '-'.repeat(each.dataset.depth ?? 0) + name : `${name}:`;
      }),
    );
  await expect.poll(async () => (await lines()).join(), { intervals: [50] }).toBe(expected);
}

export const title = (page, name) =>
  page.locator('.row-title').filter({ hasText: new RegExp(`^${name}$`) });

export async function choose(page, opener, name) {
  await page.getByLabel(opener, { exact: true }).click();
  await page.getByRole('button', { name, exact: true }).click();
}

/** A point in an element, as shares of its height and pixels from its left edge. */
export async function pointIn(locator, down = 0.5, across = 5) {
  const { x, y, height } = await locator.boundingBox();
  return { x: x + across, y: y + height * down };
}

export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}
