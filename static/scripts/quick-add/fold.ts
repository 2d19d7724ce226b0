/** Text without letter case or accents, nearly as the server compares it. */
export const folded = (text: string): string =>
  text
    .trim()
    .slice(0, 500)
    .toLowerCase()
    .normalize('NFKD')
    .replaceAll(/\p{M}/gu, '')
    .replaceAll(/\s+/g, ' ');
