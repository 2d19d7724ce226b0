import { counted, firstCharacters } from '../../text/strings.ts';
import type { Source, Warning } from './entry.ts';

const MOST_WARNINGS = 1000;

/** Keeps the first of a file's warnings, and the number of the others. */
export class Warnings {
  readonly said: Warning[];
  unsaid: number;

  constructor(said: Warning[] = [], unsaid = 0) {
    this.said = said;
    this.unsaid = unsaid;
  }

  trim(slack = 2 * MOST_WARNINGS): void {
    if (this.said.length <= MOST_WARNINGS + slack) return;
    this.unsaid += this.said.sort((a, b) => a.line - b.line).splice(MOST_WARNINGS).length;
  }

  toShow(): Warning[] {
    this.trim(0);
    const all = this.said.toSorted((a, b) => a.line - b.line);
    const more = {
      line: all.at(-1)?.line ?? 1,
      message: `And ${counted(this.unsaid, 'more warning')} from here on.`,
    };
    return this.unsaid > 0 ? [...all, more] : all;
  }
}

/** One warning for each kind of field that had no todo to go in. */
export function warnOfOthers({ others, warnings }: Source): void {
  const left = new Map<
    string,
    { kind: string; name: string; value: string; count: number; values: number }
  >();
  for (const [kind, fields] of others.splice(0)) {
    for (const [name, value] of fields.rest()) {
      const known = left.get(`${kind} ${name}`) ?? { kind, name, value, count: 0, values: 0 };
      left.set(`${kind} ${name}`, {
        ...known,
        count: known.count + 1,
        values: known.values + fields.countIn(name),
      });
    }
  }
  for (const { kind, name, value, count, values } of left.values()) {
    const example = firstCharacters(value.slice(0, 200), 60);
    const message = `Left out, as Ticklist has no place for it: “${firstCharacters(name, 60)}” of ${counted(count, kind)}${values > count ? `, with ${counted(values, 'value')}` : ''}, such as ${example}${example === value ? '.' : '…'}`;
    warnings.push({ line: 1, message });
  }
}
