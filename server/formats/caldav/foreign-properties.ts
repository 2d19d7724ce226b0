// Carries iCalendar properties that Ticklist has no field for from an import to CalDAV, and from
// CalDAV to an export.
import ICAL from 'ical.js';
import { parseBlock, UNREAD } from '../ics/blocks.ts';
import type { Foreign } from '../import/imported-todo.ts';
import {
  type Component,
  componentsNamed,
  type Line,
  parseComponent,
  sendable,
  textOfComponent,
} from './ical-lines.ts';
import { fieldOfLine } from './task-fields.ts';

/** ical.js is too slow on a longer text. */
const LONGEST = 200_000;

const isForeign = (property: Line): boolean =>
  !fieldOfLine(property) && !/^(DTSTAMP|CREATED|LAST-MODIFIED)$/.test(property.name);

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

/** The lines and alarms of a resource that an export keeps. */
export function exportedPart(resource: string): Foreign | undefined {
  const task = componentsNamed(parseComponent(resource), 'VTODO')[0]!;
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
