// Nothing is dropped in silence. A reader takes what it knows from a record, and the common path puts
// the rest in the todo's description, or counts it in a warning.
import { badFile } from './refusals.ts';

export type Values = Record<string, unknown>;

export function isObject(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  try {
    return value === undefined || value === null ? '' : JSON.stringify(value);
  } catch {
    throw badFile('This JSON is nested too deeply to be a list of todos.');
  }
}

/** An app's own names for what means nothing outside it, such as ids and sync marks. */
export function bookkeeping(names: string): ReadonlySet<string> {
  return new Set(names.split(/\s+/));
}

/** What an app writes for a field that is not set. */
const UNSET = /^(|\[\]|\{\}|false|0|0001-01-01T.*)$/;

export class Fields {
  readonly #values: Values;
  readonly #bookkeeping: ReadonlySet<string>;
  readonly #taken = new Set<string>();

  constructor(values: Values, own: ReadonlySet<string>) {
    this.#values = values;
    this.#bookkeeping = own;
  }

  take(name: string): unknown {
    this.#taken.add(name);
    return Object.hasOwn(this.#values, name) ? this.#values[name] : undefined;
  }

  text(name: string): string {
    return textOf(this.take(name));
  }

  /** A field that is not what was expected is not taken. */
  number(name: string): number | undefined {
    return typeof this.#values[name] === 'number' ? (this.take(name) as number) : undefined;
  }

  flag(name: string): boolean {
    return this.#values[name] === true && this.take(name) === true;
  }

  records(name: string): Values[] {
    const value = this.#values[name];
    return Array.isArray(value) && value.every(isObject) ? (this.take(name) as Values[]) : [];
  }

  /** How many things a field holds. */
  countIn(name: string): number {
    return [this.#values[name]].flat().length;
  }

  /** All that says something, and was not taken. */
  rest(): [name: string, value: string][] {
    const names = Object.keys(this.#values).filter(
      (name) => !this.#taken.has(name) && !this.#bookkeeping.has(name),
    );
    return names
      .map((name): [string, string] => [name, textOf(this.#values[name]).trim()])
      .filter(([, value]) => !UNSET.test(value));
  }
}
