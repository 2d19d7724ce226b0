import { HttpError } from '../../runtime/errors.ts';

/** A refusal that names the precondition of WebDAV or CalDAV that does not hold. */
export class Unmet extends HttpError {
  constructor(status: number, condition: string, message: string, href?: string) {
    super(status, message, { payload: { condition, href } });
  }
}

export const badData = (why: string): Unmet => new Unmet(403, 'c:valid-calendar-data', why);
