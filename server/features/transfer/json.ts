import { z } from 'zod';
import { setupSchema } from './setup/plan.ts';

export const importSchema = z
  .object({
    format: z.string(),
    encoding: z.string().nullable().describe('How the text was read. A workbook has none'),
    todos: z.int(),
    subTodos: z.int(),
    completed: z.int(),
    attachments: z.int(),
    skipped: z.int(),
    setup: setupSchema.optional().describe('What Ticklist’s own export brings besides todos'),
    warnings: z.array(z.object({ line: z.int(), message: z.string() })),
  })
  .meta({ id: 'Import' });

export type ImportResult = z.output<typeof importSchema>;

export const progressSchema = z.object({ done: z.int(), total: z.int() });
