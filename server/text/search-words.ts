import { hash } from 'node:crypto';
import { fold, nameKey } from './fold.ts';
import { firstCharacters } from './strings.ts';

// Scripts that put no spaces between words. Emoji are found in the same way.
const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{Extended_Pictographic}`;
const runs = new RegExp(String.raw`([${unspaced}]+)|[[\p{L}\p{N}\p{M}]--[${unspaced}]]+`, 'gv');

const WORD_LENGTH = 40;
const WINDOW = 4;

function windows(run: string, keepShort: boolean): string[] {
  const letters = Array.from(run);
  const count = keepShort ? letters.length : Math.max(1, letters.length - WINDOW + 1);
  return Array.from({ length: count }, (_, at) => letters.slice(at, at + WINDOW).join(''));
}

function split(text: string, keepShort: boolean): string[] {
  const words = new Set<string>();
  for (const [run, isUnspaced] of fold(text).matchAll(runs)) {
    if (isUnspaced) for (const window of windows(run, keepShort)) words.add(window);
    else words.add(firstCharacters(run, WORD_LENGTH));
  }
  return [...words];
}

/**
 * The words under which a text is found. In an unspaced script one starts at every character, so
 * that "the start of a word" is any place.
 */
export function indexWords(text: string): string[] {
  // "email" finds "e-mail" too, and "dont" finds "don’t".
  const joined = text.replaceAll(/(?<=\p{L})[-'’](?=\p{L})/gu, '');
  return split(joined === text ? text : `${text} ${joined}`, true);
}

/** Each of these must start one of a todo's words. They hold no operator of any query language. */
export function queryWords(query: string): string[] {
  return split(query, false).slice(0, 20);
}

/** A word that stands for exactly one label. No text splits into a word that starts with "§". */
export function labelWord(label: string): string {
  return `§${hash('sha256', nameKey(label), 'hex').slice(0, 16)}`;
}

/** One of 31 bits, by which an index passes over most todos that lack a label without reading them. */
export function labelBit(label: string): number {
  return 1 << (parseInt(labelWord(label).slice(1, 9), 16) % 31);
}

export interface Stretch {
  text: string;
  found: boolean;
}

/** Cuts a text into the stretches that the query's words match and those between them. */
export function markMatches(text: string, words: readonly string[]): Stretch[] {
  const letters = text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
  const pieces = letters.map(fold);
  const owners = pieces.flatMap((piece, at) => Array<number>(piece.length).fill(at));
  const found = new Set<number | undefined>();
  for (const { 0: run, 1: isUnspaced, index } of pieces.join('').matchAll(runs)) {
    for (const word of words) {
      for (let at = run.indexOf(word); at === 0 || (isUnspaced && at > 0);) {
        for (const owner of owners.slice(index + at, index + at + word.length)) found.add(owner);
        at = run.indexOf(word, at + 1);
      }
    }
  }
  const stretches: Stretch[] = [];
  for (const [at, letter] of letters.entries()) {
    const last = stretches.at(-1);
    if (last?.found === found.has(at)) last.text += letter;
    else stretches.push({ text: letter, found: found.has(at) });
  }
  return stretches;
}
