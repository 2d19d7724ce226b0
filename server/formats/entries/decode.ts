import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { badFile, type Warning } from './entry.ts';

const asCsv = 'Save the sheet as CSV, and import that.';
const chooseAgain = 'Choose the file that your to-do app exported.';

// By a file's first bytes, read as Latin-1.
/* oxlint-disable no-control-regex */
const otherKinds: [RegExp, string][] = [
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|....ftyp(hei|avif|mif)|II\*\0|MM\0\*|BM....\0\0)/s,
    `a picture. ${chooseAgain}`,
  ],
  [/^PK\x03\x04.*(xl\/|opendocument\.spreadsheet)/s, `a spreadsheet workbook. ${asCsv}`],
  [
    /^PK\x03\x04/,
    'a zip archive or an Office workbook. Unpack it and import each file in it, or save the sheet as CSV.',
  ],
  [/^\xd0\xcf\x11\xe0/, `an Excel workbook or another Office file. ${asCsv}`],
  [/^\x1f\x8b/, 'a compressed archive. Unpack it, and import the file in it.'],
  [/^%PDF-/, 'a PDF. Copy its lines into a text file, and import that.'],
  [/^SQLite format 3/, 'a SQLite database. If it is a Ticklist backup, use "ticklist restore".'],
];

const otherTexts: [RegExp, string][] = [
  [/^\s*<(\?xml|!doctype|html|opml|svg|table)/i, `a web page or XML. ${chooseAgain}`],
  [/^\{\\rtf/, 'rich text. Save it as plain text, and import that.'],
  [/^\s*BEGIN:VCARD/i, `an address book. ${chooseAgain}`],
  // A stray control character may be in anyone's notes. Many close together are not.
  [/\0|(?:[\x01-\x08\x0e-\x19][^\x01-\x08\x0e-\x19]{0,40}){8}/, `not text. ${chooseAgain}`],
];
const terminalColours = /\x1b\[[\d;]*m/g;
/* oxlint-enable no-control-regex */

function refuseKinds(kinds: [RegExp, string][], text: string): void {
  const found = kinds.find(([pattern]) => pattern.test(text));
  if (found) throw badFile(`This file is ${found[1]}`);
}

/** Nothing marks an old code page, but only other alphabets have whole words outside ASCII. */
function westernOrRefused(bytes: string): string {
  const at = bytes.search(/[\x81\x8d\x8f\x90\x9d]|([\x80-\xff])(?!\1)[\x80-\xff]{3}/);
  if (at < 0) return 'windows-1252';
  throw badFile(
    `Line ${bytes.slice(0, at).split('\n').length} is in an encoding that cannot be told for sure. Save the file as UTF-8.`,
  );
}

function encodingOf(bytes: Buffer, warnings: Warning[]): string {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  // Without a byte-order mark, UTF-16 shows by a zero beside each Latin letter and line end.
  const zeros = [0, 1].map(
    (half) => bytes.subarray(0, 2000).filter((byte, at) => byte === 0 && at % 2 === half).length,
  );
  const [even = 0, odd = 0] = zeros;
  const isWide =
    Math.max(even, odd) > Math.max(4 * Math.min(even, odd), Math.min(bytes.length, 2000) / 20);
  if (/^(fffe|feff)/.test(start) || isWide) return 'utf-16';
  if (isUtf8(bytes)) return 'utf-8';
  refuseKinds(otherTexts, bytes.toString('latin1', 0, 4000));
  const lenient = bytes.toString();
  const count = (pattern: RegExp): number =>
    lenient.length - lenient.replaceAll(pattern, '').length;
  if (count(/[\u0080-\ufffc]/g) <= count(/\ufffd/g))
    return westernOrRefused(bytes.toString('latin1'));
  const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
  warnings.push({
    line,
    message: 'Some letters from here on are not valid UTF-8, and show as “\ufffd”.',
  });
  return 'utf-8';
}

/** A file's text, with no byte-order mark and with "\n" for every line end. */
export function decode(bytes: Buffer, warnings: Warning[]): string {
  refuseKinds(otherKinds, bytes.toString('latin1', 0, 4000));
  const text = iconv
    .decode(bytes, encodingOf(bytes, warnings))
    .replaceAll(/\r{1,2}\n|\r/g, '\n')
    .replaceAll(/^\uFEFF+/gm, '')
    .replaceAll(terminalColours, '')
    .replace(/\cZ\s*$/, '');
  refuseKinds(otherTexts, text.slice(0, 4000));
  if (!/\S/.test(text)) throw badFile('The file is empty.');
  // A file that was copied from a chat or a web page may stand in a code fence.
  return text.startsWith('```') && text.trimEnd().endsWith('```')
    ? text.replaceAll(/^```.*|```\s*$/g, '')
    : text;
}
