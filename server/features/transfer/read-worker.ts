// Runs in a worker thread, started by read-apart.ts.
import type { Settings } from '../../formats/entries/entry.ts';
import { readImport, type Reading } from '../../formats/reading.ts';
import { HttpError } from '../../runtime/errors.ts';

export interface Task {
  bytes: Uint8Array;
  settings: Settings;
}

export type Outcome = Reading | Pick<HttpError, 'status' | 'message' | 'details'>;

export default async function readInThread({ bytes, settings }: Task): Promise<Outcome> {
  try {
    return await readImport(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), settings);
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    return { status: error.status, message: error.message, details: error.details };
  }
}
