// Parses a request's body. request-body.ts runs this in a thread when it may be slow.
import type { Moment } from '../../calendar/due.ts';
import { readResource } from '../../formats/caldav/read.ts';
import { readXml } from '../../formats/caldav/xml.ts';
import { HttpError } from '../../runtime/errors.ts';

/** With a `moment` the text is iCalendar, and without one it is XML. */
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
