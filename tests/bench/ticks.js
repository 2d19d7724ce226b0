import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright';
import { findChromium } from '../support/programs.js';

const TICKS = 15;
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** In the page: the times from the next click to the frame that shows it, and to the one that confirms it. */
function timeNextClick(id) {
  // A message from an animation frame is the first task after that frame is painted.
  const painted = () =>
    new Promise((done) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = done;
      requestAnimationFrame(() => port2.postMessage(''));
    });
  const row = document.getElementById(id);
  window.timed = new Promise((resolve) => {
    async function time({ timeStamp }) {
      const when = async (isSo) => {
        while (!isSo())
          await new Promise((done) =>
            new MutationObserver(done).observe(row, { attributes: true }),
          );
        await painted();
        return performance.now() - timeStamp;
      };
      const shown = await when(() => row.dataset.status === 'complete');
      resolve({ shown, confirmed: await when(() => !('pending' in row.dataset)) });
    }
    addEventListener('pointerup', time, { once: true });
  });
}

async function tickRows(page, { rows, url, slowed }) {
  const tools = await page.context().newCDPSession(page);
  await page.goto(`${url}/todos?status=incomplete&limit=${rows}`);
  await tools.send('Performance.enable');
  await tools.send('Network.enable');
  await tools.send('Emulation.setCPUThrottlingRate', { rate: slowed ? 4 : 1 });
  const link = { offline: false, downloadThroughput: -1, uploadThroughput: -1 };
  await tools.send('Network.emulateNetworkConditions', { ...link, latency: slowed ? 150 : 0 });
  const workMs = async () =>
    (await tools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
      .value * 1000;
  const ticks = [];
  for (let count = 0; count < TICKS; count += 1) {
    const { id, x, y } = await page.evaluate(() => {
      const tick = document.querySelectorAll('#todos .tick')[3];
      const { x, y } = tick.getBoundingClientRect();
      return { id: tick.closest('li').id, x: x + 20, y: y + 20 };
    });
    await page.evaluate(timeNextClick, id);
    await page.mouse.move(x, y);
    await sleep(300);
    const before = await workMs();
    const answer = page.waitForResponse((answer) => answer.request().method() === 'POST');
    await page.mouse.click(x, y, { delay: 80 });
    const times = await page.evaluate(() => window.timed);
    // The pointer leaves, and the row with it. That is the tick's work too.
    await page.mouse.move(x, 5);
    await sleep(300);
    const work = (await workMs()) - before;
    ticks.push({ ...times, work, bytes: (await (await answer).body()).length });
  }
  await tools.detach();
  const all = (name) => ticks.map((tick) => tick[name]);
  const [shown, confirmed, work] = ['shown', 'confirmed', 'work'].map((name) => median(all(name)));
  return { shown, confirmed, work, bytes: Math.max(...all('bytes')) };
}

/** Ticks in Chromium at 50 rows and at 500: as it is, and slowed down and far away. */
export async function ticks({ api, url }) {
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    const results = {};
    for (const slowed of [false, true]) {
      for (const rows of [50, 500]) {
        const page = await browser.newPage();
        await page.context().addCookies([{ name: 'session_id', value: api.jar.session, url }]);
        results[`${slowed ? 'slow' : 'fast'}${rows}`] = await tickRows(page, { rows, url, slowed });
        await page.close();
      }
    }
    return results;
  } finally {
    await browser.close();
  }
}
