import { z } from 'zod';
import { id, oneOf, optional } from '../../http/input.ts';
import { invalid } from '../../runtime/errors.ts';

const STEPS = ['up', 'down', 'top', 'bottom'] as const;

/** Where a section or a list is to go. */
export const placeInput = z.object({
  before: optional(id('before')),
  after: optional(id('after')),
  move: optional(oneOf('move', STEPS)),
});

export type Place = z.output<typeof placeInput>;

/** A todo may also go in or out, or last in a section (0 for none) or under a parent. */
export const todoPlaceInput = placeInput.extend({
  move: optional(oneOf('move', [...STEPS, 'in', 'out'])),
  sectionId: optional(id('sectionId')),
  parentId: optional(id('parentId')),
});

export type TodoPlace = z.output<typeof todoPlaceInput>;

function waysIn(place: TodoPlace): number {
  return Object.values(place).filter((value) => value !== undefined).length;
}

export function isGiven(place: TodoPlace): boolean {
  return waysIn(place) > 0;
}

export function checkOneWay(place: TodoPlace): void {
  if (waysIn(place) !== 1)
    throw invalid({ move: 'Say where it goes with one of before, after and move.' });
}
