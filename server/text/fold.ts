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
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll(/[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\p{Variation_Selector}/gu, '')
    .replaceAll(/[ßæœøłđðþħıς]/g, (letter) => plain[letter] ?? letter)
    .normalize('NFC');
}

/** What two spellings of one name share. Letter case and Unicode form go; accents stay. */
export function nameKey(name: string): string {
  return name.normalize('NFKC').toLowerCase().toUpperCase().toLowerCase().normalize('NFKC');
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

export function byName(a: { name: string }, b: { name: string }): number {
  return alphabet.compare(a.name, b.name);
}
