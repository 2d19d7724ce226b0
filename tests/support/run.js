// `npm test [kind…] [flags or files for the runner]`. Works on a fresh clone, on Node 20.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { ensureBuilt, ensureInstalled } from '../../server/build.js';
import { findChromium, onPath } from './programs.js';

ensureInstalled();
ensureBuilt();
mkdirSync('.scratch', { recursive: true });

// npm puts the packaged Node first on PATH, but it may only just have been installed.
const node = onPath('node') ?? process.execPath;
const report = '.scratch/test-report';
const total = { passed: 0, failed: 0, skipped: 0 };

function run(args, env, count) {
  rmSync(report, { force: true });
  const { status } = spawnSync(node, args, { stdio: 'inherit', env: { ...process.env, ...env } });
  const counts = existsSync(report) ? count(readFileSync(report, 'utf8')) : {};
  if (status !== 0) counts.failed ||= 1;
  for (const name in counts) total[name] += counts[name];
}

function nodeTests(folder, extra, env) {
  const reporters = [
    ['--test-reporter=spec', '--test-reporter-destination=stdout'],
    ['--test-reporter=tap', `--test-reporter-destination=${report}`],
  ].flat();
  const files = extra.some((arg) => arg.endsWith('.js')) ? [] : [`tests/${folder}/**/*.test.js`];
  run(['--test', '--test-concurrency=2', ...reporters, ...extra, ...files], env, (tap) => {
    const figure = (name) => Number(new RegExp(`^# ${name} (\\d+)`, 'm').exec(tap)?.[1] ?? 0);
    return {
      passed: figure('pass'),
      failed: figure('fail') + figure('cancelled'),
      skipped: figure('skipped'),
    };
  });
}

const kinds = {
  unit: (extra) => nodeTests('unit', extra),
  http: (extra) => nodeTests('http', extra),
  package: (extra) => nodeTests('package', extra),
  async browser(extra) {
    const cli = [
      'node_modules/@playwright/test/cli.js',
      'test',
      '--config',
      'tests/browser',
      ...extra,
    ];
    const env = { TICKLIST_CHROMIUM: await findChromium(), PLAYWRIGHT_JSON_OUTPUT_FILE: report };
    run(cli, env, (json) => {
      const { expected, unexpected, flaky, skipped } = JSON.parse(json).stats;
      return { passed: expected, failed: unexpected + flaky, skipped };
    });
  },
  async postgres(extra) {
    const { startPostgres } = await import('./postgres.js');
    const postgres = await startPostgres();
    try {
      nodeTests('http', extra, { TEST_POSTGRES_URL: postgres.url });
    } finally {
      postgres.remove();
    }
  },
};

const args = process.argv.slice(2);
const chosen = args.filter((arg) => Object.hasOwn(kinds, arg));
const extra = args.filter((arg) => !chosen.includes(arg));
if (chosen.length === 0 && extra.length > 0) {
  console.error(`Name a kind of test: ${Object.keys(kinds).join(', ')}.`);
  process.exit(2);
}
for (const kind of chosen.length > 0 ? chosen : ['unit', 'http', 'browser'])
  await kinds[kind](extra);

console.log(`\n${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped`);
appendFileSync('.scratch/test-counts', `${total.passed} ${total.failed} ${total.skipped}\n`);
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
