// Tests of single words, by which a title is told from a date.
import { english } from './english.ts';
import type { WordClass } from './language.ts';
import { tokensOf } from './patterns.ts';
import type { PhraseContext } from './values.ts';

const wordClasses = new Map(
  Object.entries(english.wordClasses).map(([wordClass, words]) => [
    wordClass,
    new Set(words.split(/\s+/)),
  ]),
);

/** A word without its case, and without the comma or full stop after it. */
export const bare = (word = ''): string => word.toLowerCase().replace(/[,.:;!]$/, '');
export const is = (wordClass: WordClass, word: string | undefined): boolean =>
  wordClasses.get(wordClass)?.has(bare(word)) ?? false;
export const isAny = (word: string | undefined, ...some: WordClass[]): boolean =>
  some.some((wordClass) => is(wordClass, word));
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

/** Whether a word holds part of a date, as "7pm", "mon-fri" and "Friday," do. */
export const hasDateWord = (word = ''): boolean =>
  word.length < 40 &&
  !/['’"“]s?\W*$/.test(word) &&
  tokensOf(word.replaceAll('.', '')).some((token) => is('dates', token));

const longDays = [...wordClasses.get('dates')!].filter((word) =>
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

export function likelyHalfOf(words: string[]): PhraseContext['likelyHalf'] {
  const [isEarly, isLate] = (['mornings', 'evenings'] as const).map((wordClass) =>
    words.some((word) => is(wordClass, word)),
  );
  return isEarly === isLate ? undefined : isEarly ? 'am' : 'pm';
}
