// Says why no connection came about, of a mail server or of a receiver on the web.
import { DeliveryError } from './message.ts';

type Sentences = Record<'mail' | 'web', string>;

const causes: [RegExp, Sentences][] = [
  [
    /ENOTFOUND|EAI_|EDNS/,
    {
      mail: 'The mail server could not be found by its name.',
      web: 'The receiver could not be found by its name.',
    },
  ],
  [
    /ECONNREFUSED/,
    {
      mail: 'The mail server refused the connection.',
      web: 'The receiver refused the connection.',
    },
  ],
  [
    /ABORT|TIMEDOUT/,
    {
      mail: 'The mail server did not answer in time.',
      web: 'The receiver did not answer in time.',
    },
  ],
  [
    /CERT_HAS_EXPIRED/,
    {
      mail: 'The mail server’s certificate has expired.',
      web: 'The receiver’s certificate has expired.',
    },
  ],
  [
    /ALTNAME/,
    {
      mail: 'The mail server’s certificate is for another name.',
      web: 'The receiver’s certificate is for another name.',
    },
  ],
  [
    /CERT|SIGNATURE/,
    {
      mail: 'The mail server has no valid certificate.',
      web: 'The receiver has no valid certificate.',
    },
  ],
  [
    /TLS|SSL|EPROTO$/,
    {
      mail: 'The mail server offers no encrypted connection on that port.',
      web: 'The receiver offers no encrypted connection on that port.',
    },
  ],
];

const unknown = {
  mail: 'The mail server could not be reached.',
  web: 'The receiver could not be reached.',
};

export function connectionError(to: keyof Sentences, error: unknown): DeliveryError {
  if (error instanceof DeliveryError) return error;
  // Nodemailer puts a code of its own in the place of the system's.
  const { originalCode, code = '' } = error as { originalCode?: string; code?: string };
  const cause = originalCode ?? code;
  const sentences = causes.find(([pattern]) => pattern.test(cause))?.[1] ?? unknown;
  return new DeliveryError(sentences[to], { code: cause });
}
