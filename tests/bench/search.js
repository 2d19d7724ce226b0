import { scratchFile } from '../support/scratch.js';
import { command, seed, start } from './install.js';
import { MIDDLING_WORDS, realisticFile } from './seed.js';
import { pageRequest, timesByTurns } from './times.js';

const AT_ONCE = 100_000;

export async function seedWithWords(file, count) {
  await seed(file, 0);
  for (let done = 0; done < count; done += AT_ONCE) {
    const todos = realisticFile(Math.min(count, AT_ONCE), { seed: 10 + done, hasMiddling: true });
    await command(file, ['import', '-', '--user', 'main'], todos);
  }
  return file;
}

/** For each middling word, the median times of its search among 1,000 todos and among 1,000,000. */
export async function* searches() {
  const servers = [];
  for (const count of [1000, 1_000_000])
    servers.push(await start(await seedWithWords(scratchFile(), count)));
  for (const [word, oneIn] of Object.entries(MIDDLING_WORDS)) {
    const sides = servers.map((server) => ({
      ...server,
      request: pageRequest(server.api, `/todos?q=${word}`),
    }));
    await timesByTurns(sides, { samples: 50 });
    const [few, many] = await timesByTurns(sides);
    yield { oneIn, few, many };
  }
}
