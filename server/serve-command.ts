import { setupCode } from './features/accounts/invites.ts';
import type { Config } from './runtime/config.ts';
import { createLogger } from './runtime/log.ts';
import { serve } from './serve.ts';

const STOP_WITHIN_MS = 4700;

export async function serveCommand(config: Config): Promise<void> {
  const running = await serve(config, await createLogger(config.logLevel));
  let isStopping = false;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      // A terminal's Ctrl-C arrives twice when npm or the launcher passes it on as well.
      if (isStopping) return;
      isStopping = true;
      // A transaction that is still open then was never acknowledged, and is rolled back.
      setTimeout(() => process.exit(0), STOP_WITHIN_MS);
      void running.stop().finally(() => process.exit(0));
    });
  }
  const code = await setupCode(running.services);
  const publicly = config.publicUrl ? ` for ${config.publicUrl.href}` : '';
  console.log(`Ticklist is listening at ${running.url}${publicly}`);
  if (code) {
    const site = config.publicUrl ? config.publicUrl.origin + config.basePath : running.url;
    console.log(`Create the first account with the one-time code ${code}`);
    console.log(`  ${site}/signup?invite=${code}`);
  }
  console.log(`Database: ${running.services.db.place}`);
}
