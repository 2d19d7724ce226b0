import type { WholeTodo } from '../../../../entities/todo-row.ts';
import { conflict, HttpError, invalid } from '../../../runtime/errors.ts';
import type { Change } from '../../../store/change.ts';
import { type Box, type BoxChoice, findBox, haveSameBoxes, withMark } from '../../../text/boxes.ts';
import { quoted } from '../../../text/strings.ts';
import { applyEdit, saveTodo } from '../actions.ts';

/** A description and its boxes. They are found beforehand, as no transaction may wait for a thread. */
export interface ReadNote {
  description: string;
  boxes: Box[];
}

/** The description was edited between its reading and the transaction. */
export class StaleNote extends HttpError {
  constructor() {
    super(409, 'Someone is changing this description just now. Try the box again.');
  }
}

function summaryOf({ label, number }: Box, checked: boolean, isChanged: boolean): string {
  const name = label ? quoted(label) : `box ${number}`;
  if (isChanged) return checked ? `Ticked ${name}.` : `Unticked ${name}.`;
  return checked ? `There is a tick on ${name} already.` : `There is no tick on ${name}.`;
}

export async function setBox(
  change: Change,
  id: number,
  choice: BoxChoice,
  note: ReadNote,
): Promise<WholeTodo> {
  const todo = await change.todo(id);
  if (!haveSameBoxes(todo.description, note.description)) throw new StaleNote();
  const box = findBox(note.boxes, choice);
  if (!box) {
    throw choice.fingerprint
      ? conflict('That line of the description was changed or removed, so its box is not saved.')
      : invalid({ box: `The description has no box ${choice.number}.` });
  }
  const description = withMark(todo.description, box, choice.checked);
  change.summary = summaryOf(box, choice.checked, description !== todo.description);
  await applyEdit(change, todo, { description });
  return saveTodo(change, todo);
}
