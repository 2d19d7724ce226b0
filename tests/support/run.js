// `npm test [kind…] [flags or files for the runner]`. Works on a fresh clone, on Node 20.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { ensureBuilt, ensureInstalled } from '../../server/build.js';
import { findChromium, onPath } from './programs.js';

ensureInstalled();
ensureBuilt();
mkdirSync('.scratch', { recursive: true });

// npm puts the packaged Node first on PATH, but it may only just have been installed.
const node = onPath('node') ?? process.execPath;
let reports = 0;

/** Runs one runner, and gives each test's outcome. A runner that dies counts as a failed test. */
async function run(what, commandFor, read) {
  const report = `.scratch/test-report-${process.pid}-${(reports += 1)}`;
  const { args, env } = commandFor(report);
  const child = spawn(node, args, {
    stdio: 'inherit',
    env: { NODE_COMPILE_CACHE: resolve('.scratch/compiled'), ...process.env, ...env },
  });
  const [status] = await once(child, 'exit');
  const tests = existsSync(report) ? read(readFileSync(report, 'utf8')) : [];
  rmSync(report, { force: true });
  if (status !== 0 && !tests.some(({ outcome }) => outcome === 'failed'))
    tests.push({ outcome: 'failed', name: `the runner of ${what}, with exit code ${status}` });
  return tests;
}

/** The files are shared out among a few processes, so that each loads the server only once. */
async function nodeTests(folder, extra, { shards = 1, env } = {}) {
  const isChosen = extra.some((arg) => arg.endsWith('.js'));
  const count = isChosen ? 1 : shards;
  const runs = Array.from({ length: count }, (_, at) => {
    const commandFor = (report) => {
      const args = [
        ['--test', '--experimental-test-isolation=none', `--test-shard=${at + 1}/${count}`],
        ['--test-reporter=spec', '--test-reporter-destination=stdout'],
        ['--test-reporter=./tests/support/outcomes.js', `--test-reporter-destination=${report}`],
        extra,
        isChosen ? [] : `tests/${folder}/**/*.test.js`,
      ];
      return { args: args.flat(), env };
    };
    const read = (text) => text.split('\n').flatMap((line) => (line ? JSON.parse(line) : []));
    return run(`tests/${folder}`, commandFor, read);
  });
  return (await Promise.all(runs)).flat();
}

function browserOutcomes({ specs = [], suites = [] }) {
  const own = specs.flatMap(({ title, file, line, tests }) =>
    tests.map(({ status, projectName }) => ({
      outcome: { expected: 'passed', skipped: 'skipped' }[status] ?? 'failed',
      name: `${title} (${projectName})`,
      file: `tests/browser/${file}`,
      line,
    })),
  );
  return [...own, ...suites.flatMap(browserOutcomes)];
}

const kinds = {
  unit: (extra) => nodeTests('unit', extra),
  http: (extra) => nodeTests('http', extra, { shards: 3 }),
  package: (extra) => nodeTests('package', extra),
  async browser(extra) {
    const args = ['node_modules/@playwright/test/cli.js', 'test', '--config', 'tests/browser'];
    const TICKLIST_CHROMIUM = await findChromium();
    const commandFor = (report) => ({
      args: [...args, ...extra],
      env: { TICKLIST_CHROMIUM, PLAYWRIGHT_JSON_OUTPUT_FILE: report },
    });
    return run('tests/browser', commandFor, (json) => browserOutcomes(JSON.parse(json)));
  },
  async postgres(extra) {
    const { startPostgres } = await import('./postgres.js');
    const postgres = await startPostgres();
    (await import('./pgbouncer.js')).findPgBouncer();
    const env = { TEST_POSTGRES_URL: postgres.url };
    return nodeTests('http', extra, { shards: 3, env }).finally(postgres.remove);
  },
};

const args = process.argv.slice(2);
const chosen = args.filter((arg) => Object.hasOwn(kinds, arg));
const extra = args.filter((arg) => !chosen.includes(arg));
if (chosen.length === 0 && extra.length > 0) {
  console.error(`Name a kind of test: ${Object.keys(kinds).join(', ')}.`);
  process.exit(2);
}

// All at once: while one test waits for a process or a page, another has the processor.
const wanted = chosen.length > 0 ? chosen : ['browser', 'http', 'unit'];
const tests = (await Promise.all(wanted.map((kind) => kinds[kind](extra)))).flat();
const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map((outcome) =>
  tests.filter((test) => test.outcome === outcome),
);

console.log(`\n${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`);
for (const { name, file, line } of failed)
  console.log(`Failed: ${name}${file ? `, at ${relative('.', file)}:${line}` : ''}`);
appendFileSync('.scratch/test-counts', `${passed.length} ${failed.length} ${skipped.length}\n`);
process.exitCode = failed.length > 0 || passed.length === 0 ? 1 : 0;
