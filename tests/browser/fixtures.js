import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { PASSWORD, startServer } from '../support/server.js';

export { expect };

const axeSource = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');

export const test = base.extend({
  settings: [{}, { option: true }],
  server: async ({ settings }, use) => {
    const server = await startServer(undefined, settings);
    await use(server);
    await server.stop();
  },
  api: ({ server }, use) => use(server.api),
  baseURL: ({ server }, use) => use(server.url),
  // A script error or a breach of the content security policy fails any test.
  context: async ({ context }, use) => {
    const faults = [];
    context.on('weberror', (fault) => faults.push(fault.error().stack));
    context.on(
      'console',
      (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()),
    );
    await use(context);
    expect(faults).toEqual([]);
  },
  /** Opens a page, and gives a check that htmx has loaded no other since. */
  stayOn: ({ page, javaScriptEnabled }, use) =>
    use(async (path) => {
      await page.goto(path);
      let loads = 0;
      page.on('load', () => (loads += 1));
      return () => expect(loads === 0).toBe(javaScriptEnabled);
    }),
});

export const rows = (page) => page.locator('[data-todo-id]');
export const titles = (page) => rows(page).locator('.row-title');
export const row = (page, title) => rows(page).filter({ hasText: title });
export const notice = (page) => page.locator('#notices');
export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const link = (within, name) => within.getByRole('link', { name, exact: true });

/** Opens a panel by its name: a flyout, a field of a todo, or an item of a menu. */
export const open = (within, name) =>
  within.locator('summary:visible').filter({ hasText: name }).last().click();

export async function openMenu(page, title, panel) {
  await page.getByLabel(`Actions for ${title}`, { exact: true }).click();
  if (panel) await open(page.locator('.menu-list'), panel);
}

/** Chooses from a row's menu, which is a page of its own without JavaScript, or from a panel of it. */
export async function fromMenu(page, title, name, panel) {
  await openMenu(page, title, panel);
  await page.locator('.menu-list').getByText(name, { exact: true }).click();
}

export async function fromPageMenu(page, name) {
  await open(page, 'More for this page');
  await page.locator('#page-menu').getByText(name, { exact: true }).click();
}

export async function fromAccountMenu(page, name) {
  if (await page.locator('#account:not([open])').count())
    await page.locator('#account > summary').click();
  await page.locator('#account').getByText(name, { exact: true }).click();
}

export const logOut = (page) => fromAccountMenu(page, 'Log out');

/** With the script, a filter applies as it is chosen. */
export async function applyFilters(page, javaScriptEnabled) {
  if (!javaScriptEnabled) await button(page, 'Apply').click();
}

export async function quickAdd(page, text) {
  await page.getByLabel('New todo').fill(text);
  await page.getByLabel('New todo').press('Enter');
  await expect(notice(page)).toContainText(`Added “${text.split(' ')[0]}`);
}

/** No axe violation, light or dark, and nothing wider than a 320 px screen. Needs JavaScript. */
export async function audit(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axeSource);
  for (const [colorScheme, width] of [
    ['dark', 320],
    ['light', 1280],
  ]) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 800 });
    const { violations } = await page.evaluate(() =>
      window.axe.run({ resultTypes: ['violations'] }),
    );
    const found = violations.map(
      ({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`,
    );
    expect(found, `${page.url()} ${colorScheme}`).toEqual([]);
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth),
      page.url(),
    ).toBeLessThanOrEqual(width);
  }
}

export async function auditPages(page, paths) {
  for (const path of paths) {
    await page.goto(path);
    await audit(page);
  }
}

/** Fills in the login form, once the page shows it. */
export async function logIn(page, name) {
  const form = page.locator('#login-form');
  await form.getByLabel('Name').fill(name);
  await form.getByLabel('Password').fill(PASSWORD);
  await button(form, 'Log in').click();
  await expect(page.getByLabel(`Account of ${name}`)).toBeAttached();
}
