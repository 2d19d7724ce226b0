// The records that stand beside the tasks, and the fields that refer to them.
import type { Field } from '../csv/columns.ts';
import type { JsonObject } from '../import/record-fields.ts';
import {
  idsOf,
  type Kind,
  kindOf,
  nameFor,
  recordsIn,
  referencesIn,
  stemOf,
  titleOf,
} from './shapes.ts';

export interface Collection {
  name: string;
  stem: string;
  kind: Kind | undefined;
  records: JsonObject[];
  byId: Map<string, JsonObject>;
}

/** A record is compared with each collection, so a file may have only so many looked at. */
const MOST_COLLECTIONS = 100;

/** Gives a function that works out the stem of each name once, as every record repeats the names. */
export function stemCache(): (name: string) => string {
  const stems = new Map<string, string>();
  return (name) => stems.get(name) ?? stems.set(name, stemOf(name)).get(name)!;
}

export function collectionsIn(holder: JsonObject, names: string[]): Collection[] {
  return names
    .flatMap((name) => {
      const [records, stem] = [recordsIn(holder[name]), stemOf(name)];
      if (!records?.length) return [];
      const byId = new Map(
        records.flatMap((record) => idsOf(record).map((id) => [id, record] as const)),
      );
      return { name, stem, kind: kindOf(stem), records, byId };
    })
    .slice(0, MOST_COLLECTIONS);
}

/** The collection that a field of this stem refers to: the one of its name, or else of its kind. */
export function collectionFor(stem: string, all: Collection[]): Collection | undefined {
  const kind = kindOf(stem);
  return all.find((each) => each.stem === stem) ?? all.find((each) => kind && each.kind === kind);
}

/**
 * Finds the tasks where they have a name such as "chores". They have titles, and either a status or a
 * date, or references to the other collections.
 */
export function tasksAmong(all: Collection[]): Collection | undefined {
  const refers = (record: JsonObject, own: Collection): boolean =>
    Object.entries(record).some(([name, value]) => {
      const other = collectionFor(stemOf(name), all);
      return other !== own && referencesIn(value).some((id) => other?.byId.has(id));
    });
  const candidates = all.filter((each) => !each.kind && titleOf(each.records[0]!));
  const sample = ({ records }: Collection): JsonObject[] => records.slice(0, 20);
  const linked = candidates.filter((each) => sample(each).some((record) => refers(record, each)));
  if (!all.some((each) => sample(each).some((record) => refers(record, each)))) return undefined;
  const has = (each: Collection, field: Field): boolean =>
    sample(each).some((record) => nameFor(record, field));
  // Steps have a status too, but they refer to a task, which itself refers to something.
  const isSteps = (each: Collection): boolean =>
    sample(each).some((record) =>
      Object.keys(record).some((name) =>
        linked.some((other) => other !== each && other.stem === stemOf(name)),
      ),
    );
  const likely = candidates.filter((each) => !isSteps(each));
  return (
    candidates.find((each) => has(each, 'due')) ??
    likely.find((each) => has(each, 'done')) ??
    likely.find((each) => linked.includes(each))
  );
}
