import { z } from 'zod';
import { isDay } from '../calendar/days.ts';
import { knownZone } from '../calendar/zones.ts';
import { type FieldErrors, invalid } from '../runtime/errors.ts';
import { characterCount, oneLine } from '../text/phrases.ts';
import type { Fields, PublicVisit } from './visit.ts';

/** Checks fields against a schema, and names every one that is at fault. */
export function parse<Shape extends z.ZodObject>(schema: Shape, fields: Fields): z.output<Shape> {
  const { data, error } = schema.safeParse(fields);
  const errors: FieldErrors = {};
  for (const issue of error?.issues ?? []) errors[String(issue.path[0])] ??= issue.message;
  for (const key in fields) {
    const name = key.includes('[') && key.slice(0, key.indexOf('['));
    if (name && Object.hasOwn(schema.shape, name)) errors[name] = `${name} must be a plain value.`;
  }
  if (!data || Object.keys(errors).length > 0) throw invalid(errors);
  return data;
}

/** Any text that both databases can hold. */
export function rawText(label: string): z.ZodType<string> {
  return z
    .string({
      error: ({ input }) =>
        `${label} ${(input ?? null) === null ? 'is required' : 'must be text'}.`,
    })
    .refine((value) => !value.includes('\0'), `${label} cannot contain the NUL character.`)
    .refine((value) => value.isWellFormed(), `${label} is not valid Unicode.`);
}

function limited(schema: z.ZodType<string>, label: string, max: number): z.ZodType<string> {
  const tooLong = `${label} can be at most ${max.toLocaleString('en')} characters long.`;
  return schema
    .refine((value) => /\S/.test(value), `${label} is required.`)
    .refine((value) => characterCount(value) <= max, tooLong);
}

/** One line of text that is not blank. */
export function line(label: string, max: number): z.ZodType<string> {
  return limited(rawText(label).transform(oneLine), label, max);
}

/** Text that is not blank, with the line ends that forms send made plain. */
export function paragraphs(label: string, max: number): z.ZodType<string> {
  const text = rawText(label).transform((value) => value.replaceAll(/\r\n?/g, '\n'));
  return limited(text, label, max);
}

/** A whole number, as a number or as its digits. */
export function whole(label: string, min: number, max: number): z.ZodType<number> {
  const error = `${label} must be a whole number from ${min} to ${max}.`;
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value),
    z.int(error).min(min, error).max(max, error),
  );
}

export function id(label: string): z.ZodType<number> {
  return whole(label, 0, Number.MAX_SAFE_INTEGER);
}

export function oneOf<const Value extends string>(
  label: string,
  values: readonly Value[],
): z.ZodType<Value> {
  return z.preprocess(
    (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value),
    z.enum(values, `${label} must be one of: ${values.join(', ')}.`),
  );
}

export function flag(label: string): z.ZodType<boolean> {
  const values = ['true', 'false', '1', '0', 'on', 'off'];
  return oneOf(label, values).transform((value) => values.indexOf(value) % 2 === 0);
}

/** Text that `read` turns into something else, or refuses by returning undefined. */
export function readAs<Value>(
  label: string,
  read: (text: string) => Value | undefined,
  expected: string,
): z.ZodType<Value> {
  return line(label, 4000).transform((text, ctx) => {
    const value = read(text);
    if (value === undefined) ctx.addIssue(`${label} must be ${expected}.`);
    return value ?? z.NEVER;
  });
}

export function day(name: string): z.ZodType<string> {
  return readAs(name, (text) => (isDay(text) ? text : undefined), 'a real day, such as 2031-03-12');
}

export const timeZone = readAs('timeZone', knownZone, 'a time zone, such as Europe/Berlin');

/** An array, or text with commas between the items. */
export function several<Item>(
  label: string,
  item: z.ZodType<Item>,
  max: number,
): z.ZodType<Item[]> {
  const split = (value: unknown): unknown => {
    if (typeof value === 'string')
      return value
        .split(',')
        .map((part) => part.trim())
        .filter(Boolean);
    return typeof value === 'number' ? [value] : (value ?? []);
  };
  const tooMany = `${label} can hold at most ${max.toLocaleString('en')} entries.`;
  const list = z.array(z.unknown(), `${label} must be a list.`).max(max, tooMany);
  return z.preprocess(split, list.pipe(z.array(item)));
}

const isBlank = (value: unknown): boolean =>
  value === null || (typeof value === 'string' && value.trim() === '');

/** Left out, empty and null all mean unset. */
export function optional<Value>(
  schema: z.ZodType<Value>,
): z.ZodOptional<z.ZodType<Value | undefined>> {
  return z
    .preprocess((value) => (isBlank(value) ? undefined : value), schema.optional())
    .optional();
}

/** Left out means "as it is"; empty and null clear it. */
export function clearable<Value>(schema: z.ZodType<Value>): z.ZodOptional<z.ZodType<Value | null>> {
  return z.preprocess((value) => (isBlank(value) ? null : value), schema.nullable()).optional();
}

/** An id in the path. */
export function idIn({ params }: PublicVisit, name = 'id'): number {
  const text = params[name] ?? '';
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw invalid({
    [name]: `The ${name} in the address must be a whole number of up to 15 digits.`,
  });
}
