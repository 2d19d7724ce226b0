// Ticks as a page sends them: one after another, each with the keys of the parts that the page holds.
import assert from 'node:assert/strict';
import { median } from './load.js';

const PAGE = '/todos?status=incomplete';
const TICKS = 300;
const WARM_UP = 100;

/** The page is loaded anew before each tick, which is not timed, so its keys are a real page's. */
async function timeOneTick({ api, url }, at) {
  const { text } = await api.browser.get(PAGE);
  const [, id] = [...text.matchAll(/data-todo-id="(\d+)"/g)][at % 10];
  const keys = [...text.matchAll(/data-key="?([\w-]{7})/g)].map(([, key]) => key);
  const client = api.htmx.with({
    'hx-current-url': url + PAGE,
    'ticklist-has': keys.join(''),
    'ticklist-change': `tick.${at}`,
  });
  const began = performance.now();
  const answer = await client.post(`/todos/${id}/complete`, { method: 'PUT', returnTo: PAGE });
  const ms = performance.now() - began;
  assert.match(answer.text, /Completed/);
  return ms;
}

/** The median milliseconds from a tick to its answer on each server, taken by turns. */
export async function tickTimes(servers) {
  const times = servers.map(() => []);
  for (let at = 0; at < WARM_UP + TICKS; at += 1)
    for (const [side, server] of servers.entries()) times[side].push(await timeOneTick(server, at));
  return times.map((all) => median(all.slice(WARM_UP)));
}
