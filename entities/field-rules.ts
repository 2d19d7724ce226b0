// What todo-fields.ts has to say of each field, and the usual answers.
import type { z } from 'zod';

export interface FieldRules {
  /** Its MikroORM property. A migration makes the column. */
  column: unknown;
  /** What a new todo has. Null if this is left out. */
  initial?: string | number;
  /** Whether a duplicate has the original's value. */
  inCopy: boolean;
  /** Whether the next occurrence of a repeat has it. */
  inNext: boolean;
  /**
   * Undo puts back an 'own' field. An 'inherited' one is a subtodo's only when the subtodo itself was
   * moved. A 'derived' one is worked out on saving, and is never a change of its own.
   */
  inUndo: 'own' | 'inherited' | 'derived';
  /** A change to it raises the todo's `version`, so that an open edit form is stale. */
  inVersion: boolean;
  /** Pages of todos read it. Any other field is read only to change or export a todo. */
  inRow: boolean;
  /** A change to it is an event, which names the field and its values as JSON does. */
  inHistory: boolean;
  /** A user sets it directly, so the compiler asks for its input, its form value and its import. */
  editable?: true;
  inJson: JsonField | false;
}

/** The fields that say when a todo is due. */
export interface DueFields {
  dueDay: string | null;
  dueTime: string | null;
  timeZone: string | null;
  dueKey: number;
}

export interface JsonField {
  schema: z.ZodType;
  /** If it is not the field's own. */
  name?: string;
  /** If the stored value is not given as it is. `zone` is the reader's. */
  convert?: (stored: never, todo: DueFields, zone: string) => unknown;
}

/** What a user says of a todo. It goes wherever the todo does. */
export const CONTENT = {
  inCopy: true,
  inNext: true,
  inUndo: 'own',
  inVersion: true,
  inRow: true,
  inHistory: true,
} as const;

/** What holds for this one todo. A copy starts without it, or is given its own. */
export const STATE = { ...CONTENT, inCopy: false, inNext: false, inHistory: false } as const;

/** The rules of a field that no edit form holds and no page shows. */
export const INTERNAL = { ...STATE, inVersion: false, inRow: false, inJson: false } as const;

export const DERIVED = { ...STATE, inUndo: 'derived', inVersion: false, inJson: false } as const;
