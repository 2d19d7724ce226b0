// Runs in a worker thread, started by read-apart.ts.
import { serialize } from 'node:v8';
import { deflateRawSync } from 'node:zlib';
import { weightOf } from '../../formats/entries/nesting.ts';
import { readImport, type Reading } from '../../formats/reading.ts';
import { inBatches } from '../../runtime/batches.ts';
import { Refusal } from '../../runtime/errors.ts';

export interface Task {
  bytes: Uint8Array;
  settings: Parameters<typeof readImport>[1];
}

/** Long arrays travel as compressed batches, which the server can take in one at a time. */
export type Outcome =
  | (Omit<Reading, 'families' | 'warnings'> & { families: Uint8Array[]; warnings: Uint8Array[] })
  | Pick<Refusal, 'status' | 'message' | 'details'>;

function packBatch(batch: unknown[]): Uint8Array {
  // A copy, as the result would bring all of zlib's larger buffer along.
  return new Uint8Array(deflateRawSync(serialize(batch), { level: 1 }));
}

export default async function readInThread({ bytes, settings }: Task): Promise<Outcome> {
  try {
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const { families, warnings, ...reading } = await readImport(file, settings);
    return {
      ...reading,
      families: Array.from(inBatches(families, weightOf), packBatch),
      warnings: Array.from(inBatches(warnings), packBatch),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: error.status, message: error.message, details: error.details };
  }
}
