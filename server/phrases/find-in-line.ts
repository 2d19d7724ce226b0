// Finds the date at the start or the end of a line.
import type { Moment } from '../calendar/due.ts';
import { classifyEnding, isLeadingDate, isQuestion } from './ambiguity.ts';
import { LONGEST_PHRASE, Phrases } from './parse.ts';
import { withoutEndMarks } from './patterns.ts';
import type { PhraseContext, When } from './values.ts';
import { likelyHalfOf } from './word-classes.ts';

interface Word {
  text: string;
}

interface DateMatch {
  items: Word[];
  when: When;
}

const textsOf = (items: Word[]): string[] => items.map(({ text }) => text);

/** Removes the punctuation that ends a line, which may be a word of its own. */
function withoutEnding(texts: string[]): string[] {
  const last = withoutEndMarks(texts.at(-1) ?? '');
  return [...texts.slice(0, -1), ...(last ? [last] : [])];
}

/** The longest phrase at the end of the words that is surely a date. */
function dateAtEnd(words: Word[], opening: Word[], moment: PhraseContext): DateMatch | undefined {
  if (isQuestion(textsOf(words))) return undefined;
  const texts = withoutEnding(textsOf(words));
  const skipped = Math.max(0, texts.length - LONGEST_PHRASE);
  const phrases = new Phrases(texts.slice(skipped), moment);
  for (let start = Math.max(skipped, opening.length); start < texts.length; start += 1) {
    const when = phrases.when(start - skipped);
    const verdict =
      when &&
      classifyEnding(texts.slice(opening.length, start), texts.slice(start), when, moment.today);
    if (verdict === 'none') return undefined;
    if (when && verdict === 'date') return { items: words.slice(start), when };
  }
  return undefined;
}

function dateAtStart(words: Word[], moment: PhraseContext): DateMatch | undefined {
  const texts = withoutEnding(textsOf(words));
  const plain = texts.slice(0, LONGEST_PHRASE).map((text) => text.replace(/(?<=.):$/, ','));
  const phrases = new Phrases(
    plain.flatMap((text) => [text.replace(/,$/, ''), text.endsWith(',') ? ',' : '']),
    moment,
  );
  for (let end = plain.length; end > 0; end -= 1) {
    const when = phrases.when(0, 2 * end - 1);
    if (!when) continue;
    const hasDash = /^[-–—:]$/.test(texts[end] ?? '');
    const isSetOff = hasDash || /[,:]$/.test(texts[end - 1] ?? '');
    const items = words.slice(0, end + Number(hasDash));
    return isLeadingDate(texts.slice(0, end), texts.slice(items.length), when, isSetOff)
      ? { items, when }
      : undefined;
  }
  return undefined;
}

/** A day at the start and a time at the end are one date. Of two days, the first belongs to the title. */
export function dateIn(words: Word[], now: Moment): DateMatch | undefined {
  const moment = { ...now, likelyHalf: likelyHalfOf(textsOf(words)) };
  const opening = dateAtStart(words, moment);
  // "3pm dentist" may be a title, but not with a day after it.
  const first =
    opening?.items ?? words.slice(0, Number(/^[\d:]+[ap]m$/i.test(words[0]?.text ?? '')));
  const ending = dateAtEnd(words, first, moment);
  if (first.length === 0 || !ending) return opening ?? ending;
  const items = [...first, ...ending.items];
  const when = new Phrases(
    withoutEnding(textsOf(items)).map((text) => text.replace(/^[-–—:]$|:$/, '')),
    moment,
  ).when();
  return when ? { items, when } : ending.when.hasDay ? ending : undefined;
}
