import { hash, randomBytes } from 'node:crypto';

/** 192 random bits, safe in a URL, a cookie and a shell. */
export function newSecret(): string {
  return randomBytes(24).toString('hex');
}

/** What the database keeps of a secret. Random secrets need no salt and no slow hash. */
export function digest(text: string): string {
  return hash('sha256', text, 'base64url');
}
