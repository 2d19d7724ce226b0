// Guesses a legacy code page. chardet goes by common letter sequences, of which a short list has few.
// So each code page is first scored by how many impossible words it would give.
import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const LATIN = [
  'àâæçéèêëîïôœùûüÿ äöüßéè áéíñóúüªº àáâãçéêíóôõúªº àèéìíïòóùúçü åäæéöøüšž áæðéíóöúýþ áéèëïóöü',
  'ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž äöüß',
  'âçğıîöşûü',
].map((group) => group.split(' '));

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/**
 * Counts what no language writes: an unassigned byte, a symbol inside a word, a capital after a small
 * letter.
 */
function faultsOf(text: string): number {
  return count(
    text,
    /[\ufffd\x80-\x9f\u2500-\u25ff]|\p{L}[^\p{L}\0-\x7f’´·–—…\xa0\xad]+(?=\p{L})|\p{Ll}(?![A-Z])\p{Lu}|[¤¦¨¯¸˛˘ˇ˙˝±¶¹ˆ˜]/gu,
  );
}

/** Scores Latin text, whose words have no long runs of accents, and which is mostly in one language. */
function latin(alphabets: string[]): (text: string) => number {
  return (text) => {
    const letters =
      text
        .replaceAll('İ', 'ı')
        .toLowerCase()
        .match(/(?![a-z])\p{L}/gu) ?? [];
    const strays = alphabets.map(
      (alphabet) => letters.filter((letter) => !alphabet.includes(letter)).length,
    );
    return (
      Math.min(...strays) / 2 +
      count(text, /(?![a-z])\p{L}(?:(?![a-z])\p{L}){3}/giu) +
      faultsOf(text)
    );
  };
}

/** Scores another alphabet. Its words hold no Latin letters, few rare letters, and few capitals. */
function alphabet(unlikely: RegExp): (text: string) => number {
  return (text) =>
    count(text, /[a-z](?![a-z])\p{L}|(?![a-z])\p{L}[a-z]/giu) +
    faultsOf(text) +
    count(text, unlikely) / 2 +
    count(text, /(?![A-Z])\p{Lu}{2}/gu) / 4 +
    count(text, /(?<!\S)\S(?!\S)/g) / 8;
}

/** Scores a two-byte encoding, most of whose characters are in the range of the common ones. */
function pairs(common: RegExp): (text: string, bytes: string) => number {
  return (text, bytes) =>
    count(bytes.replaceAll(common, ''), /[\x80-\xff]/g) / 2 +
    count(text, /\ufffd/g) +
    count(text, /[a-z][^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f][a-z]/gi);
}

const cyrillic = alphabet(
  /(?<!\p{L})[ъьы]|[^\p{L}\s]й|[бвгджзклмнпрстфхцчшщ]{4}|[бвгджзклмнпрстфхцчшщ]й|[аеиоуыэюя][ьы]|[щцш]ю|[ѓќѕ]/giu,
);

/** Of two code pages with equal scores, the earlier wins. */
const codePages: Record<string, (text: string, bytes: string) => number> = {
  'windows-1252': latin(LATIN[0]!),
  'windows-1250': latin(LATIN[1]!),
  'iso-8859-2': latin(LATIN[1]!),
  'windows-1254': latin(LATIN[2]!),
  cp850: (text) => latin(LATIN[0]!)(text) + 0.1,
  'euc-kr': pairs(/[\xa1\xb0-\xc8][\xa1-\xfe]/g),
  shift_jis: pairs(/[\x81-\x83\x88-\x98][\x40-\xfc]/g),
  gb18030: pairs(/[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/g),
  big5: pairs(/[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/g),
  'euc-jp': pairs(/[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/g),
  'windows-1251': cyrillic,
  'windows-1253': alphabet(
    /ς\p{L}|[βγδζθκλμξπστφχψ](?!\p{L})|[άέήίόύώ]\p{L}*[άέήίόύώ]|[ΰΐϊϋ]|(?<!\p{L})[α-ω]{5,}(?!\p{L})/gu,
  ),
  'koi8-r': cyrillic,
  cp866: cyrillic,
};

/** chardet's names for the same letters. */
const CHARDET_NAMES: Record<string, string> = {
  'windows-1252': 'iso-8859-1',
  'windows-1250': 'iso-8859-2',
  'windows-1254': 'iso-8859-9',
  'windows-1253': 'iso-8859-7',
};

/** The guess is sure only for Windows-1252, and only if no equally good code page gives other letters. */
export function guessCodePage(file: Buffer): { encoding: string; isSure: boolean } {
  const start = Math.max(0, file.findIndex((byte) => byte > 0x7f) - 40);
  const words = file
    .toString('latin1', start, start + 2_000_000)
    .split(/[\0-\x3f]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  const bytes = [...new Set(words)].join(' ').slice(0, 20_000);
  const sample = Buffer.from(bytes, 'latin1');
  const likely = new Map(
    analyse(sample).map(({ name, confidence }) => [name.toLowerCase(), confidence]),
  );
  const ranked = Object.entries(codePages)
    .map(([encoding, faultsIn]) => {
      const text = iconv.decode(sample, encoding);
      const confidence = likely.get(encoding) ?? likely.get(CHARDET_NAMES[encoding] ?? '') ?? 0;
      // chardet's confidence means little for a few words.
      return {
        encoding,
        text,
        faults: faultsIn(text, bytes),
        confidence: bytes.length > 200 ? confidence : 0,
      };
    })
    .sort((a, b) => a.faults - b.faults || b.confidence - a.confidence);
  const best = ranked[0]!;
  const hasRival = ranked.some(({ text, faults }) => text !== best.text && faults <= best.faults);
  const western = ranked.find(({ encoding }) => encoding === 'windows-1252')!;
  return western.text === best.text
    ? { encoding: western.encoding, isSure: !hasRival && !best.text.includes('\ufffd') }
    : { encoding: best.encoding, isSure: false };
}
