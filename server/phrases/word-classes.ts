// What a single word may be a sign of.
import { english } from './english.ts';
import type { Sign } from './language.ts';
import { tokensOf } from './patterns.ts';
import type { Occasion } from './slots.ts';

const signs = new Map(
  Object.entries(english.signs).map(([sign, words]) => [sign, new Set(words.split(/\s+/))]),
);

/** A word without its case, and without the comma or full stop after it. */
export const bare = (word = ''): string => word.toLowerCase().replace(/[,.:;!]$/, '');
export const is = (sign: Sign, word: string | undefined): boolean =>
  signs.get(sign)?.has(bare(word)) ?? false;
export const isAny = (word: string | undefined, ...some: Sign[]): boolean =>
  some.some((sign) => is(sign, word));
export const isCapitalised = (word = ''): boolean => /^\p{Lu}\p{Ll}/u.test(word);
export const isNumber = (word = ''): boolean => /^\d+\p{L}{0,2},?$/u.test(word);
export const isOrdinal = (word = ''): boolean => /^\d\d?\p{L}{2},?$/u.test(word);
export const isDash = (word = ''): boolean => /^[-–—,/&]$/.test(word);
export const isPlural = (word: string | undefined): boolean =>
  english.words.plural.includes(tokensOf(word ?? '')[0] ?? '');

/** Weekdays and months have a capital anyway. Any other word that has one may be part of a name. */
export const properWords = new Set(
  [...english.words.weekday, ...english.words.plural, ...english.words.month]
    .join()
    .match(/\p{L}+/gu),
);
export const adverbs = new Set(
  Object.values(english.words.adverb).flatMap((words) => words.split(' | ')),
);
export const hasOddCapital = (word: string): boolean =>
  isCapitalised(word) && !properWords.has(tokensOf(word)[0] ?? '');

/** "7pm", "mon-fri" and "Friday," have one. */
export const hasDateWord = (word = ''): boolean =>
  word.length < 40 &&
  !/['’"“]s?\W*$/.test(word) &&
  tokensOf(word.replaceAll('.', '')).some((token) => is('dates', token));

const longDays = [...signs.get('dates')!].filter((word) =>
  /^(.{3,}day|tomorrow|tonight)$/.test(word),
);

/** One letter is wrong, missing, extra or swapped with the next, as in "thrusday". */
export function isMistypedDay(word: string): boolean {
  const typed = bare(word);
  return longDays.some((day) => {
    let at = 0;
    while (at < day.length && day[at] === typed[at]) at += 1;
    const [rest, wanted] = [typed.slice(at), day.slice(at)];
    const swapped = rest.charAt(1) + rest.charAt(0) + rest.slice(2);
    return (
      [rest.slice(1), swapped].includes(wanted) || [rest, rest.slice(1)].includes(wanted.slice(1))
    );
  });
}

export function leaningOf(words: string[]): Occasion['leaning'] {
  const [isEarly, isLate] = (['mornings', 'evenings'] as const).map((sign) =>
    words.some((word) => is(sign, word)),
  );
  return isEarly === isLate ? undefined : isEarly ? 'am' : 'pm';
}
