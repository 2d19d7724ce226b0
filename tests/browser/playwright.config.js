import { defineConfig } from '@playwright/test';
import { PLAIN_HOST } from '../support/link.js';

export default defineConfig({
  outputDir: '../../test-results',
  fullyParallel: true,
  workers: 2,
  // Node runs these as they are, so Playwright need not compile them.
  build: { external: ['**/server/**', '**/entities/**', '**/support/**'] },
  forbidOnly: true,
  // Only ends a test that hangs. The longest takes two minutes on a busy machine.
  timeout: 400_000,
  expect: { timeout: 15_000 },
  reporter: [['list'], ['json']],
  use: {
    actionTimeout: 15_000,
    timezoneId: 'Europe/Berlin',
    launchOptions: {
      executablePath: process.env.TICKLIST_CHROMIUM,
      args: [
        `--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1`,
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-quic',
      ],
    },
  },
  // Every flow runs both ways. A tag marks what only a script can do.
  projects: [
    { name: 'htmx' },
    { name: 'plain', use: { javaScriptEnabled: false }, grepInvert: /@script/ },
  ],
});
