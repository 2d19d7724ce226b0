import { hash } from 'node:crypto';
import { counted, quoted } from '../text/phrases.ts';
import { fitReminders } from './alarms.ts';
import { decode } from './entries/decode.ts';
import {
  badFile,
  type Entry,
  type NamedSection,
  type Source,
  tooManyEntries,
  type Warning,
} from './entries/entry.ts';
import { fit, fitListName, type Fitted } from './entries/fitting.ts';
import { compareOrders, familiesOf } from './entries/nesting.ts';
import { sectionsIn } from './entries/sections.ts';
import { recognise } from './recognise.ts';

/** A whole file, checked and ready to be written. */
export interface Reading {
  format: string;
  /** The same for the same tasks, however the file was saved. */
  digest: string;
  families: Fitted[];
  /** The indexes of the families in the user's order, which need not be the file's. */
  order: Uint32Array;
  lists: string[];
  sections: NamedSection[];
  skipped: number;
  warnings: Warning[];
}

/**
 * Gives an entry the uid by which a second import knows it: its own, or one made from what it says.
 * Equal entries in one file are numbered, and so stay apart.
 */
function giveUid(entry: Entry, context: string, seen: Map<string, number>): void {
  const { uid, title, description, list, done, due, dueAsWritten, labels, priority } = entry;
  const isUsable = uid && /^[^\p{Cc}\p{Cs}]{1,300}$/u.test(uid);
  const content = (): unknown[] => [
    context,
    title.trim(),
    description,
    list,
    done,
    dueAsWritten ?? due?.day,
    labels,
    priority,
    entry.datesAsWritten,
  ];
  const name = isUsable
    ? uid
    : hash('sha256', JSON.stringify(uid ?? content().map((part) => part || null)), 'hex').slice(
        0,
        32,
      );
  const count = (seen.get(name) ?? 0) + 1;
  seen.set(name, count);
  entry.isUnnamed = uid === undefined;
  entry.uid = count === 1 ? name : `${name}~${count}`;
}

/** Every page names a user's lists and counts their labels, so one file may bring only so many. */
const MOST_NAMES = 10_000;

function checkNames(families: Fitted[], lists: string[], sections: NamedSection[]): void {
  const names = new Set([
    ...lists,
    ...families.flatMap(({ head, steps }) => [
      head.list,
      ...[head, ...steps].flatMap(({ labels = [] }) => labels),
    ]),
  ]);
  if (names.size + sections.length <= MOST_NAMES) return;
  throw badFile(
    `The file has more than ${counted(MOST_NAMES, 'different label')}, sections and lists. Split it.`,
  );
}

/** Reads a whole file without a pause, so a server runs it in a thread. */
export async function readImport(
  bytes: Buffer,
  settings: Omit<Source, 'warnings' | 'lists' | 'sections'>,
): Promise<Reading> {
  const source: Source = { ...settings, warnings: [], lists: [], sections: [] };
  const { warnings, moment, mostEntries } = source;
  const [format, found] = recognise(decode(bytes, warnings), source);
  const entries: Entry[] = [];
  let count = 0;
  for await (const entry of found) {
    if (entry.skipped)
      warnings.push({
        line: entry.line,
        message: `${quoted(entry.title)} is ${entry.skipped}, and is left out.`,
      });
    else entries.push(entry);
    if (++count > mostEntries) throw tooManyEntries();
  }
  const [families, seen, rules]: [Fitted[], Map<string, number>, Set<string>] = [
    [],
    new Map(),
    new Set(),
  ];
  for (const family of familiesOf(entries, warnings)) {
    giveUid(family.head, '', seen);
    for (const step of family.steps) giveUid(step, family.head.uid ?? '', seen);
    families.push(fit(family, moment, rules));
    for (const entry of [family.head, ...family.steps]) fitReminders(entry, source);
  }
  const sections = sectionsIn(source.sections, families);
  checkNames(families, source.lists, sections);
  const order = Uint32Array.from(families.keys()).sort(
    (a, b) => compareOrders(families[a]!.head.order, families[b]!.head.order) || a - b,
  );
  const lists = source.lists.map((name) => fitListName(name)).filter(Boolean);
  const digest = hash('sha256', families.map(({ head }) => head.uid).join());
  return {
    format,
    digest,
    families,
    order,
    lists,
    sections,
    skipped: count - entries.length,
    warnings,
  };
}
