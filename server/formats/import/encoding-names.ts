import { lazyRequire } from '../../runtime/lazy-require.ts';

const iconv = lazyRequire<typeof import('iconv-lite')>('iconv-lite');

/** What the preview offers. Any label that iconv-lite knows can be sent. */
export const ENCODINGS = new Map([
  ['utf-8', 'Unicode'],
  ['utf-16', 'Unicode'],
  ['windows-1252', 'Western European'],
  ['macintosh', 'Western European, Mac'],
  ['cp850', 'Western European, DOS'],
  ['windows-1250', 'Central European'],
  ['iso-8859-2', 'Central European'],
  ['windows-1257', 'Baltic'],
  ['windows-1251', 'Cyrillic'],
  ['koi8-r', 'Cyrillic'],
  ['cp866', 'Cyrillic, DOS'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['shift_jis', 'Japanese'],
  ['euc-jp', 'Japanese'],
  ['gb18030', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
  ['euc-kr', 'Korean'],
]);

export function isEncoding(label: string): boolean {
  return (
    /^(?!base64|hex|binary)[a-z\d][\w:.-]{0,40}$/i.test(label) && iconv().encodingExists(label)
  );
}
