const SIGNS: Record<string, [plain: string, shifted: string]> = {
  Slash: ['/', '?'],
  BracketLeft: ['[', '{'],
  BracketRight: [']', '}'],
};

/**
 * What a key would be on a US keyboard, for a layout on which it is none of ours: Cyrillic, Greek and
 * Hebrew have no Latin letters, and French has its digits under Shift.
 */
export function byPosition({ key, code, shiftKey }: KeyboardEvent): string {
  // A Latin layout may have these where another has a letter, and then has that letter elsewhere.
  if (/^[a-z]$/i.test(key) || (/^[,.]$/.test(key) && code.startsWith('Key'))) return '';
  const [, letter, digit] = /^Key(\w)$|^Digit(\d)$/.exec(code) ?? [];
  if (letter) return shiftKey ? letter : letter.toLowerCase();
  return (shiftKey ? undefined : digit) ?? SIGNS[code]?.[Number(shiftKey)] ?? '';
}
