// What has no field in Ticklist passes between files and CalDAV: in by one, and out by the other.
import ICAL from 'ical.js';
import type { Foreign } from '../entries/entry.ts';
import { parseBlock, UNREAD } from '../ics/blocks.ts';
import { fieldSaidBy } from './fields.ts';
import {
  type Component,
  type Line,
  parseComponent,
  partsNamed,
  sendable,
  textOfComponent,
} from './lines.ts';

/** ical.js takes too long over more. */
const LONGEST = 200_000;

const isForeign = (said: Line): boolean =>
  !fieldSaidBy(said) && !/^(DTSTAMP|CREATED|LAST-MODIFIED)$/.test(said.name);

/** The lines and alarms that an import kept for a todo. */
export function importedPart(foreignData: string | null): Omit<Component, 'name'> {
  if (!foreignData) return { lines: [], components: [] };
  try {
    const { properties, components } = JSON.parse(foreignData) as Foreign;
    const task = parseComponent(sendable(ICAL.stringify(['vtodo', properties, components])));
    return {
      lines: task.lines.filter(isForeign),
      components: task.components.filter(({ name }) => name !== 'VTODO'),
    };
  } catch {
    // Kept properties that were mangled in a JSON file must not stop a sync.
    return importedPart(null);
  }
}

/** The same of a resource, for an export. */
export function exportedPart(resource: string): Foreign | undefined {
  const task = partsNamed(parseComponent(resource), 'VTODO')[0]!;
  const lines = task.lines.filter((each) => isForeign(each) && each.raw.length < LONGEST);
  const text = textOfComponent({ ...task, lines });
  if (text.length > LONGEST || lines.length + task.components.length === 0) return undefined;
  try {
    const [, properties, components] = parseBlock({
      text,
      line: 1,
      kind: 'VTODO',
      calendar: undefined,
    });
    return { properties: properties.filter(([name]) => name !== UNREAD), components };
  } catch {
    return undefined;
  }
}
