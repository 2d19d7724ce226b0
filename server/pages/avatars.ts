/** The style sheet has this many tints, `.t0` and up. People who signed up in a row get different ones. */
const TINTS = 8;

/** A person as an initial on a tint. */
export interface Avatar {
  name: string;
  initial: string;
  tint: number;
}

/** The one user of an install without accounts has no name. */
export function avatarOf(userId: number, given: string | null | undefined): Avatar {
  const name = given ?? 'You';
  const [first = ''] = name;
  return { name, initial: first.toUpperCase(), tint: userId % TINTS };
}
