import { z } from 'zod';
import { LIST_NAME_LENGTH } from '../../../entities/list.ts';
import { line } from '../../http/input.ts';
import { placeInput } from '../order/input.ts';

const name = line('Name', LIST_NAME_LENGTH);

export const listInput = z.object({ name });
export const newSection = placeInput.extend({ name });
export const sectionEdit = placeInput.extend({ name: name.optional() });
