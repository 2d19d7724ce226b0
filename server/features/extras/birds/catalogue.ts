import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { CommandError, messageOf } from '../../../runtime/errors.ts';
import type { Logger } from '../../../runtime/log.ts';
import builtIn from './catalogue.json' with { type: 'json' };

const measureSchema = z.object({ value: z.number().nullable(), units: z.string() });

/** A bird keeps any further fields that the host's own catalogue gives it. */
export const birdSchema = z
  .looseObject({
    primary_name: z.string(),
    english_name: z.string(),
    scientific_name: z.string(),
    order: z.string(),
    family: z.string(),
    other_names: z.array(z.string()),
    status: z.string(),
    size: z.object({ length: measureSchema, weight: measureSchema }),
  })
  .meta({ id: 'Bird' });

export type Bird = z.output<typeof birdSchema>;
type Measure = z.output<typeof measureSchema>;

export interface Catalogue {
  birds: readonly Bird[];
  isBuiltIn: boolean;
}

const name = z.string('must be text').trim().min(1, 'must not be empty');
const loose = z.unknown().optional();
const measure = z.object({ value: loose, units: loose }).catch({});

// Only what a bird cannot be listed without is required.
const catalogueFile = z
  .array(
    z.looseObject(
      {
        primary_name: name,
        english_name: name,
        scientific_name: name,
        order: name,
        family: name,
        size: z.object({ length: measure, weight: measure }).catch({ length: {}, weight: {} }),
      },
      'must be an object',
    ),
    'must be a JSON array of birds',
  )
  .min(1, 'holds no birds');

type RawBird = z.output<typeof catalogueFile>[number];
type Warn = (problem: string) => void;

/** How many centimetres, or grams, each unit is. */
const factors: Record<string, Record<string, number>> = {
  cm: { mm: 0.1, cm: 1, m: 100 },
  g: { g: 1, kg: 1000 },
};

function convertMeasure(
  given: RawBird['size']['length'],
  what: string,
  units: string,
  warn: Warn,
): Measure {
  const value = Number(given.value);
  if (!(value > 0)) {
    warn(`its ${what} is ${JSON.stringify(given.value)}, and is left out`);
    return { value: null, units };
  }
  const factor = factors[units]?.[String(given.units).toLowerCase()];
  if (!factor)
    warn(`the units of its ${what} are ${JSON.stringify(given.units)}, and are taken as ${units}`);
  return { value: Number((value * (factor ?? 1)).toPrecision(10)), units };
}

function birdFrom(raw: RawBird, warn: Warn): Bird {
  const { status, other_names: others = [], size } = raw;
  if (!/^\S+ \S+( \p{Ll}+)?$/u.test(raw.scientific_name)) {
    warn(
      `“${raw.scientific_name}” is not just a genus and a species; its first two words are used`,
    );
  }
  if (typeof status !== 'string' || !status) warn('it has no status');
  const otherNames = [others].flat().filter((other) => typeof other === 'string');
  if (!Array.isArray(others) || otherNames.length < others.length)
    warn('other_names is not a list of text');
  return {
    ...raw,
    other_names: otherNames,
    status: (typeof status === 'string' && status.trim()) || 'Unknown',
    size: {
      length: convertMeasure(size.length, 'length', 'cm', warn),
      weight: convertMeasure(size.weight, 'weight', 'g', warn),
    },
  };
}

async function readBirds(file: string | undefined): Promise<RawBird[]> {
  try {
    const json = file ? JSON.parse((await readFile(file, 'utf8')).replace(/^\uFEFF/, '')) : builtIn;
    const { data, error } = catalogueFile.safeParse(json);
    if (data) return data;
    const [{ path, message }] = error.issues as [z.core.$ZodIssue];
    const subject = path.length > 0 ? `entry ${Number(path[0]) + 1}` : 'it';
    throw new Error(`${path[1] ? `${String(path[1])} of ` : ''}${subject} ${message}`);
  } catch (error) {
    throw new CommandError(`TICKLIST_BIRDS: ${file} is not a bird catalogue: ${messageOf(error)}.`);
  }
}

/** Loads a catalogue as people really write them, and warns of each value that it had to judge. */
export async function loadCatalogue(file: string | undefined, log: Logger): Promise<Catalogue> {
  const seen = new Set<string>();
  const birds = (await readBirds(file)).map((raw, at) => {
    const warn: Warn = (problem) => log.warn(`Bird ${at + 1}, ${raw.english_name}: ${problem}.`);
    // Māori names rightly repeat: several species are each a kuaka or a tītī.
    if (file && seen.has(raw.primary_name))
      warn(`an earlier bird is called ${raw.primary_name} too`);
    seen.add(raw.primary_name);
    return birdFrom(raw, warn);
  });
  return { birds, isBuiltIn: !file };
}
