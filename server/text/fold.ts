import { normalise } from './normalise.ts';

// Letters that Unicode does not split into a base and an accent.
const plain: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};

/** Text without letter case or accents, the same for both databases. */
export function fold(text: string): string {
  if (/^[ -~\n]*$/.test(text)) return text.toLowerCase();
  const bare = normalise(text, 'NFKD')
    .toLowerCase()
    .replaceAll(/[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\p{Variation_Selector}/gu, '')
    .replaceAll(/[ßæœøłđðþħıς]/g, (letter) => plain[letter] ?? letter);
  return normalise(bare, 'NFC');
}

/** The key by which names are compared. It ignores letter case and Unicode form, but not accents. */
export function nameKey(name: string): string {
  return normalise(normalise(name, 'NFKC').toLowerCase().toUpperCase().toLowerCase(), 'NFKC');
}

/** Sorts by its bytes as people sort: accents aside, "Item 2" before "Item 10". */
export function sortKey(text: string): string {
  const key = fold(text)
    .replace(/^[\p{P}\s]+(?=.)/u, '')
    .replaceAll(/0*(\d+)/g, (_all, digits: string) => {
      return String(Math.min(digits.length, 99)).padStart(2, '0') + digits;
    });
  // PostgreSQL refuses index entries past about 2,700 bytes.
  return key.slice(0, 600).toWellFormed();
}

const alphabet = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

/** A sorted copy. The collator normalises at each comparison, so it is given no long run of marks. */
export function sortedByName<Named extends { name: string }>(items: Named[]): Named[] {
  return items
    .map((item) => ({ item, key: item.name.replaceAll(/(\p{M}{4})\p{M}+/gu, '$1') }))
    .sort((a, b) => alphabet.compare(a.key, b.key))
    .map(({ item }) => item);
}
