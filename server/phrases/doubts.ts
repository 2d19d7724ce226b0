// Whether words that could be a date are meant as one. When in doubt, they are part of the title.
import type { Day } from '../calendar/days.ts';
import type { Sign } from './language.ts';
import {
  adverbs,
  bare,
  hasDateWord,
  hasOddCapital,
  is,
  isAny,
  isCapitalised,
  isDash,
  isMistypedDay,
  isNumber,
  isOrdinal,
  leaningOf,
  properWords,
} from './signs.ts';
import type { When } from './slots.ts';

/** Whether the title ends in what may be the start of the date, which was then not read whole. */
function endsInDate(title: string[], when: When): boolean {
  const [last, before] = (isDash(title.at(-1)) ? title.slice(0, -1) : title).toReversed();
  const followsDate =
    hasDateWord(before) || isAny(before, 'modifiers', 'halfDates') || isNumber(before);
  // "3x weekly" and "semi-monthly on the 15th".
  if (when.repeat && /^\d+x$/i.test(last ?? '')) return true;
  if (adverbs.has(bare(last).split('-')[1] ?? '')) return true;
  if (hasDateWord(last)) return !(when.hasDay && is('determiners', before));
  if (is('halfDates', last) || isAny(last, 'names', 'homonyms')) {
    if (followsDate || is('halfDates', last)) return followsDate;
    // "Call Tom at 3pm" and "Sit in the sun at 3pm", but not "Pay in may at 3pm".
    const isThing = is('names', last)
      ? isCapitalised(last) || !properWords.has(bare(last))
      : is('determiners', before);
    const isWeekday =
      is('homonyms', last) && !isAny(before, 'determiners', 'links', 'beforeHomonyms');
    return isWeekday || (!when.hasDay && !isThing);
  }
  if (
    isNumber(last) &&
    (hasDateWord(before) || (isAny(before, 'homonyms', 'names') && properWords.has(bare(before))))
  )
    return true;
  return !when.hasDay && (isOrdinal(last) || /^\d+([/.-]\d+){1,2}\.?,?$/.test(last ?? ''));
}

/** A time alone would fall on the wrong day if the title names another. */
function namesADay(title: string[]): boolean {
  const last = title.at(-1) ?? '';
  if (is('initials', last) || (isMistypedDay(last) && !is('determiners', title.at(-2))))
    return true;
  return title.some((word, at) => hasDateWord(word) && !is('determiners', title[at - 1]));
}

function isName(title: string[], phrase: string[], when: When): boolean {
  const [last, [first = '', ...rest]] = [title.at(-1), phrase];
  const name = phrase.find((word) => is('names', word) && !properWords.has(bare(word)));
  if (name && name !== name.toLowerCase()) return true;
  if (name && name !== first)
    return when.due.time === null && !when.repeat && bare(first) !== 'due' && phrase.length === 2;
  if (name) {
    return (
      isAny(last, 'beforeNames', 'prepositions', 'links', 'determiners') ||
      (title.length < 2 && rest.length === 0)
    );
  }
  if (is('homonyms', first) && !/\d/.test(rest[0] ?? '')) {
    const isAlone = rest.length === 0;
    if (is('determiners', last) || (isAlone && isAny(last, 'prepositions', 'beforeHomonyms')))
      return true;
    if (
      isAlone &&
      ((title.length < 2 && isCapitalised(first)) ||
        /^\p{Lu}+$/u.test(first) ||
        (isCapitalised(first) && isCapitalised(last) && !is('beforeNames', title.at(-2))))
    )
      return true;
  }
  if (
    is('beforeNamedDays', last) &&
    !is('leads', first) &&
    !is('nearDays', first) &&
    /^\p{L}/u.test(first) &&
    !when.repeat
  )
    return true;
  if (rest.some(hasOddCapital) && !phrase.every((word) => /^[\p{Lu}\d]/u.test(word))) return true;
  if (!phrase.some(hasOddCapital)) return false;
  return (
    adverbs.has(bare(first)) ||
    is('past', first) ||
    is('beforeWorks', last) ||
    (title.length > 1 && /^\p{Lu}/u.test(last ?? ''))
  );
}

/** A number that is an idiom, a score, a size or a reference. */
function isFigure(title: string[], phrase: string[], when: When): boolean {
  const [last, [first = '', second]] = [title.at(-1), phrase];
  if (phrase.some((word) => word.includes('/') && is('idioms', word))) return true;
  const [, hour, minute] = /^(\d\d?):(\d\d),?$/.exec(first) ?? [];
  if (hour && minute !== '00' && !/^[ap]\.?m\b/i.test(second ?? '')) {
    const isRound =
      hour.startsWith('0') || (Number(minute) % 5 === 0 && (hour !== '1' || minute === '30'));
    if ((!isRound && !when.hasDay) || is('idioms', first) || is('beforeNumbers', last)) return true;
    if (!when.hasDay && is('prepositions', last)) return true;
  }
  // "Mix at 1:10".
  if (!when.hasDay && phrase.length === 2 && /^1:[125]0$/.test(second ?? '')) return true;
  if (/^\d\d?\/\d\d?(\/\d\d)?,?$/.test(first))
    return isAny(last, 'beforeNumbers', 'prepositions') || isNumber(last);
  // "Look at 9", "Anna's 30th" and "Henry the 8th" need a day or a time beside them.
  const isLone = (word: string | undefined): boolean =>
    word === phrase.at(-1) && phrase.length <= 2 && !when.repeat;
  if (!when.hasDay)
    return (
      !when.repeat &&
      leaningOf(title) === undefined &&
      !second?.startsWith('0') &&
      !/[:\p{L}]/u.test(phrase.at(-1) ?? '') &&
      !phrase.some((word) => hasDateWord(word) || is('halfDates', word))
    );
  return (
    when.due.time === null &&
    phrase.some((word) => isOrdinal(word) && isLone(word)) &&
    (phrase.length === 1 || is('determiners', first))
  );
}

/** The date is what the title speaks of, as in "Plan next week" and "Run 10k in 50 minutes". */
function isSubject(title: string[], phrase: string[], when: When, today: Day): boolean {
  const [last = '', [first = '']] = [title.at(-1), phrase];
  const isLoneVerb = (sign: Sign): boolean => title.length === 1 && is(sign, last);
  if (when.repeat) return title.some((word) => is('states', word));
  if (bare(first) === 'in')
    return (
      isLoneVerb('inVerbs') || (when.due.time !== null && is('distances', last.replace(/^\d+/, '')))
    );
  if (isAny(first, 'leads', 'nearDays') || when.due.time !== null) return false;
  return isLoneVerb('planVerbs') || (when.due.day < today && is('records', last));
}

/** 'title': these words belong to the title, but fewer of them may be a date. 'none': no part of them is. */
export function judgeEnding(
  title: string[],
  phrase: string[],
  when: When,
  today: Day,
): 'date' | 'title' | 'none' {
  const [last, [first = '']] = [title.at(-1), phrase];
  // A line that is all one phrase has a title only if its first word can be one, as in "Later today".
  if (title.length === 0)
    return when.repeat || isAny(first, 'modifiers', 'leads', 'prepositions', 'determiners')
      ? 'none'
      : 'title';
  if (isName(title, phrase, when) || isFigure(title, phrase, when)) return 'title';
  if (isSubject(title, phrase, when, today)) return 'none';
  // "Turn the heating on tomorrow", "Stop by on Friday".
  const isParticle = is('leads', first) && title.some((word) => is('particleVerbs', word));
  if (
    isParticle &&
    phrase.length > 1 &&
    (is('nearDays', phrase[1]) || is('particleVerbs', last)) &&
    when.hasDay &&
    bare(first) !== 'at'
  )
    return 'title';
  // "Buy vitamin A tomorrow", but "Pick a Friday".
  const isLetter = /^\p{Lu}$/u.test(last ?? '');
  if (is('links', last) || (is('determiners', last) && !isLetter) || endsInDate(title, when))
    return 'none';
  // "Darkness at Noon" was a name, and so is its end.
  if (is('leads', last) && !when.hasDay && hasOddCapital(first)) return 'none';
  if (is('past', first) && title.some((word) => is('clauses', word))) return 'none';
  // "Book the days mon-fri" and "Work weekends" have no "every".
  const isHabit =
    when.repeat &&
    when.due.time === null &&
    hasDateWord(first) &&
    !phrase.some((word) => is('modifiers', word.replace('!', '')) || adverbs.has(bare(word)));
  if (isHabit || (!when.hasDay && !when.repeat && namesADay(title))) return 'none';
  return 'date';
}

/** "Friday: call mum" and "tomorrow call mum", but not "Friday newsletter" or "Tomorrow Never Dies". */
export function isOpening(
  phrase: string[],
  title: string[],
  when: When,
  isSetOff: boolean,
): boolean {
  const [[first = ''], [next]] = [phrase, title];
  if (
    !next ||
    hasDateWord(next) ||
    isAny(next, 'links', 'halfDates') ||
    (isNumber(next) && !isSetOff)
  )
    return false;
  if (phrase.slice(1).some(hasOddCapital) || isFigure([], phrase, when)) return false;
  if (is('names', first) && !properWords.has(bare(first)))
    return phrase.length > 1 && first === bare(first);
  if (isSetOff) return true;
  if (is('afterSubjects', next) || (is('homonyms', first) && phrase.length === 1)) return false;
  if (when.due.time !== null && (when.hasDay || when.repeat) && /\d/.test(phrase.join()))
    return true;
  if (is('verbs', next) && title.length > 1 && !adverbs.has(bare(first)))
    return !isCapitalised(next) || !isCapitalised(title[1]) || !isCapitalised(first);
  return (
    phrase.length === 1 && is('nearDays', first) && !(isCapitalised(first) && isCapitalised(next))
  );
}
