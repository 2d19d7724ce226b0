import { hash, verify } from '@node-rs/argon2';
import { normalise } from '../../text/normalise.ts';
import { newSecret } from '../../text/secrets.ts';

// The library's algorithm is argon2id. These are OWASP's least costs for it.
const costs = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** No name or password is longer, even when its accents are typed apart from their letters. */
export const LONGEST_TYPED = 2000;

/** Keyboards differ in how they compose an accented letter, so passwords are normalised. */
export function hashPassword(password: string): Promise<string> {
  return hash(normalise(password, 'NFKC'), costs);
}

/** Takes as long without a hash as with one, so that the time does not tell which names exist. */
export async function isPassword(password: string, stored?: string | null): Promise<boolean> {
  if (stored && password.length <= LONGEST_TYPED)
    return verify(stored, normalise(password, 'NFKC'));
  await hashPassword(newSecret());
  return false;
}
