// Runs in a worker thread for what bodies.ts does not trust to be quick.
import type { Moment } from '../../calendar/due.ts';
import { readResource } from '../../formats/resource/read.ts';
import { readXml } from '../../formats/resource/xml.ts';
import { HttpError } from '../../runtime/errors.ts';

/** A resource comes with the moment to read it in, and XML without. */
export interface Task {
  text: string;
  moment?: Moment;
}

export type Outcome = { value: unknown } | Pick<HttpError, 'status' | 'message' | 'details'>;

export default function parseBody({ text, moment }: Task): Outcome {
  try {
    return { value: moment ? readResource(text, moment) : readXml(text) };
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    return { status: error.status, message: error.message, details: error.details };
  }
}
