// Runs in a worker thread, started by read-in-worker.ts.
import type { ImportSettings } from '../../formats/import/imported-todo.ts';
import { type ParsedFile, parseFile } from '../../formats/parse-file.ts';
import { HttpError } from '../../runtime/errors.ts';

export interface Task {
  bytes: Uint8Array;
  settings: ImportSettings;
}

export type Outcome = ParsedFile | Pick<HttpError, 'status' | 'message' | 'details'>;

export default async function readInThread({ bytes, settings }: Task): Promise<Outcome> {
  try {
    return await parseFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), settings);
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    return { status: error.status, message: error.message, details: error.details };
  }
}
