const UNITS = new Map(Object.entries({ d: 'days', w: 'weeks', m: 'months', y: 'years' }));

/** The "3" and "w" of a repeat such as `3w`, in words that `readRepeat` knows. */
export function intervalInWords(count: string | undefined, letter: string): string | undefined {
  return UNITS.has(letter) ? `every ${count || 1} ${UNITS.get(letter)}` : undefined;
}
