import { z } from 'zod';
import { COLORS, LIST_NAME_LENGTH } from '../../../entities/list.ts';
import { line, oneOf, optional } from '../../http/input.ts';
import { placeInput } from '../order/input.ts';

const name = line('Name', LIST_NAME_LENGTH);
const color = optional(oneOf('color', COLORS));

export const newList = z.object({ name, color });
export const listEdit = z
  .object({ name: name.optional(), color })
  .refine((edit) => (edit.name ?? edit.color) !== undefined, {
    path: ['name'],
    error: 'Name is required.',
  });
export type ListEdit = z.output<typeof listEdit>;

export const newSection = placeInput.extend({ name });
export const sectionEdit = placeInput.extend({ name: name.optional() });
