import { randomUUID } from 'node:crypto';
import type { Reader } from '../database/database.ts';
import { keptRow } from './drawn-rows.ts';
import { keptBytes } from './slots.ts';

export interface Envelope {
  message: string;
  payload?: unknown;
  errors?: Record<string, string>;
  changeId?: number;
}

const indented = (value: unknown): string => JSON.stringify(value, null, 2);

/** Stands for the records while the rest is written. No user can know it. */
const MARK = randomUUID();

/** A new line in a list that is a field of the payload. */
const LINE = '\n      ';

/** A list in a payload, whose records are written once and kept, as a page's rows are. */
export class Records {
  readonly #pieces: Buffer[] = [];

  /** `name` must change whenever the record would. */
  add(db: Reader, name: string, record: () => object): void {
    const write = (): { bytes: Buffer } => ({
      bytes: keptBytes(`,${LINE}${indented(record()).replaceAll('\n', LINE)}`),
    });
    this.#pieces.push(keptRow(db, name, write).bytes);
  }

  toJSON(): unknown {
    return this.#pieces.length > 0 ? MARK : [];
  }

  /** The text that holds its mark, with the records in that place. */
  fill(text: string): Buffer {
    const [before = '', after] = text.split(`"${MARK}"`);
    const [first, ...rest] = this.#pieces;
    if (!first) return Buffer.from(text);
    const [start, end] = [Buffer.from(`${before}[`), Buffer.from(`\n    ]${after}`)];
    return Buffer.concat([start, first.subarray(','.length), ...rest, end]);
  }
}

/** An answer as indented JSON. Its payload may have one field that is `Records`. */
export function jsonBytes(envelope: Envelope): Buffer {
  const text = `${indented(envelope)}\n`;
  const records = Object.values(envelope.payload ?? {}).find((field) => field instanceof Records);
  return records ? records.fill(text) : Buffer.from(text);
}
