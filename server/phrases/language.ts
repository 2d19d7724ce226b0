import { dayMeanings } from './days.ts';
import { repeatMeanings } from './repeats.ts';
import { timeMeanings } from './times.ts';
import type { Part, Slots } from './values.ts';

export const meanings = { ...dayMeanings, ...timeMeanings, ...repeatMeanings };

/** All that the grammar knows of a language. Another one is another file like english.ts. */
export interface Language {
  /** For each slot that is a choice of words, the pattern for each of its values. */
  words: {
    weekday: string[];
    /** As in "on Mondays". */
    plural: string[];
    month: string[];
    amount: Record<number, string>;
    ordinal: Record<number, string>;
    unit: Record<Slots['unit'], string>;
    /** Words such as "daily". */
    adverb: Record<Slots['unit'], string>;
    /** As in "+3d". */
    letter: Partial<Record<Slots['unit'], string>>;
    /** Abbreviations such as "eom" for "end of the month". */
    endOf: Partial<Record<Slots['unit'], string>>;
    part: Record<Part, string>;
    /** A part of the day that stands before its day, as in "first thing tomorrow". */
    early: Partial<Record<Part, string>>;
    half: Record<Slots['half'], string>;
  };
  /** For each meaning of each slot, the pattern that says it. */
  phrases: { [Slot in keyof typeof meanings]: Record<keyof (typeof meanings)[Slot], string> };
  /** The words that remove a todo's date. */
  noDate: string;
  /** The words of each class, with spaces between them. ambiguity.ts tells a title from a date by these. */
  wordClasses: Record<WordClass, string>;
}

export type WordClass =
  | 'dates'
  | 'halfDates'
  | 'modifiers'
  | 'links'
  | 'determiners'
  | 'prepositions'
  | 'names'
  | 'beforeNames'
  | 'homonyms'
  | 'beforeHomonyms'
  | 'beforeNamedDays'
  | 'beforeWorks'
  | 'beforeVerbs'
  | 'nearWorks'
  | 'works'
  | 'periodicals'
  | 'endsOfPeriodicals'
  | 'errands'
  | 'edits'
  | 'recordings'
  | 'payments'
  | 'manners'
  | 'shifts'
  | 'beforePeriods'
  | 'opinions'
  | 'questions'
  | 'beforeNumbers'
  | 'idioms'
  | 'distances'
  | 'records'
  | 'planVerbs'
  | 'inVerbs'
  | 'states'
  | 'beforeObjects'
  | 'mornings'
  | 'evenings'
  | 'initials'
  | 'leads'
  | 'particleVerbs'
  | 'past'
  | 'clauses'
  | 'nearDays'
  | 'verbs'
  | 'afterSubjects';
