import pino, { type Logger } from 'pino';

export type { Logger };

/** JSON lines on standard output, or plain ones when that is a terminal. */
export async function createLogger(level: string): Promise<Logger> {
  const output = process.stdout.isTTY
    ? (await import('pino-pretty')).build({ ignore: 'pid', singleLine: true })
    : pino.destination({ sync: false, maxLength: 4_000_000 });
  // A log on a full disk must not take the server down with it.
  output.on('error', () => {});
  return pino(
    { level, base: { pid: process.pid }, timestamp: pino.stdTimeFunctions.isoTime },
    output,
  );
}

interface LoggedError {
  type: string;
  code?: string;
  stack?: string[];
  cause?: LoggedError;
}

/** An error without its message, which may quote a statement and so a user's text. */
export function loggable(error: unknown): LoggedError {
  if (!(error instanceof Error)) return { type: typeof error };
  const frames = error.stack?.replace(error.message, '').split('\n') ?? [];
  return {
    type: error.name,
    code: (error as NodeJS.ErrnoException).code,
    stack: frames.filter((line) => line.startsWith('    at ')).map((line) => line.trim()),
    cause: error.cause === undefined ? undefined : loggable(error.cause),
  };
}
