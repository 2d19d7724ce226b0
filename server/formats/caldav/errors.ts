import { HttpError } from '../../runtime/errors.ts';

/** An error that names the precondition of WebDAV or CalDAV that does not hold. */
export class PreconditionError extends HttpError {
  constructor(status: number, condition: string, message: string, href?: string) {
    super(status, message, { payload: { condition, href } });
  }
}

export const badData = (why: string): PreconditionError =>
  new PreconditionError(403, 'c:valid-calendar-data', why);
