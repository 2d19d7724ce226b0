import sql from 'sql-template-tag';
import { above, toWhole } from '../../../entities/family.ts';
import type { Todo } from '../../../entities/todo.ts';
import { NO_SECTION, STATUSES, TIER } from '../../../entities/todo-fields.ts';
import type { WholeTodo } from '../../../entities/todo-row.ts';
import { invalid } from '../../runtime/errors.ts';
import type { Change } from '../../store/change.ts';
import { displayOf, setFolded } from '../../store/listing/display.ts';
import { type Gap, keyFor, nextOnShelf, type Shelf, type Siblings } from '../../store/positions.ts';
import { quoted } from '../../text/phrases.ts';
import { checkMayHold, sectionIn } from '../todos/placing.ts';
import { checkOneWay, type TodoPlace } from './input.ts';

/** Above or below `anchor`. Without one, at the top or the bottom of all its new siblings. */
interface Target extends Shelf {
  parent: Todo | null;
  anchor?: Todo;
  isAbove: boolean;
  /** For the notice: "to the top", or "under “Tent”". */
  words: string;
}

function beside(anchor: Todo, isAbove: boolean, words?: string): Target {
  const { listId, sectionId, parent } = anchor;
  words ??= `${isAbove ? 'above' : 'below'} ${quoted(anchor.title)}`;
  return { listId, sectionId, parent, anchor, isAbove, words };
}

function lastUnder(parent: Todo): Target {
  const { listId, sectionId } = parent;
  return { listId, sectionId, parent, isAbove: false, words: `under ${quoted(parent.title)}` };
}

/** The sibling that its page shows next to it. A page has the done top todos apart, or hides them. */
async function neighbourOf(change: Change, todo: Todo, isUp: boolean): Promise<Todo | undefined> {
  if (!todo.parent) {
    const next = await nextOnShelf(change.tx, todo, { from: todo, isUp, statuses: [todo.status] });
    return next && change.todo(next.id);
  }
  const { showDone } = displayOf(change.lists.toRead(todo.listId));
  const shown = todo.parent.children.filter(({ status }) => showDone || status === todo.status);
  return shown[shown.indexOf(todo) + (isUp ? -1 : 1)];
}

async function stepOf(
  change: Change,
  todo: Todo,
  move: TodoPlace['move'],
): Promise<Target | undefined> {
  const { listId, sectionId, parent } = todo;
  if (move === 'top' || move === 'bottom')
    return { listId, sectionId, parent, isAbove: move === 'top', words: `to the ${move}` };
  if (move === 'out') {
    if (!parent) throw invalid({ move: `${quoted(todo.title)} is not under another todo.` });
    return beside(parent, false, `out of ${quoted(parent.title)}`);
  }
  const neighbour = await neighbourOf(change, todo, move !== 'down');
  if (move !== 'in') return neighbour && beside(neighbour, move === 'up');
  if (neighbour) return lastUnder(neighbour);
  throw invalid({ move: `There is no todo above ${quoted(todo.title)} for it to go under.` });
}

async function targetOf(change: Change, todo: Todo, place: TodoPlace): Promise<Target | undefined> {
  const { before, after, sectionId, parentId } = place;
  const anchorId = before ?? after;
  if (anchorId === todo.id) throw invalid({ move: 'A todo cannot go next to itself.' });
  if (anchorId !== undefined) return beside(await change.todo(anchorId), before !== undefined);
  if (parentId !== undefined) return lastUnder(await change.todo(parentId));
  if (sectionId === undefined) return stepOf(change, todo, place.move);
  const section =
    sectionId === NO_SECTION ? undefined : await sectionIn(change, sectionId, todo.listId);
  const words = section ? `to ${quoted(section.name)}` : 'out of its section';
  return { listId: todo.listId, sectionId, parent: null, isAbove: false, words };
}

async function gapFor({ tx }: Change, todo: Todo, target: Target): Promise<Gap> {
  const { parent, anchor, isAbove } = target;
  if (parent) {
    const others = parent.children.filter((child) => child !== todo);
    const at = anchor ? others.indexOf(anchor) + Number(!isAbove) : isAbove ? 0 : others.length;
    return [others[at - 1]?.position ?? null, others[at]?.position ?? null];
  }
  const isUp = anchor ? isAbove : !isAbove;
  const other = await nextOnShelf(tx, target, { from: anchor, isUp, except: todo.id });
  const [near, far] = [anchor?.position ?? null, other?.position ?? null];
  return isUp ? [far, near] : [near, far];
}

function siblingsAt(change: Change, { parent, listId, sectionId }: Target): Siblings {
  const where = parent
    ? sql`head_id = ${(above(parent).at(-1) ?? parent).id} and parent_id = ${parent.id}`
    : sql`list_id = ${listId} and status in ${change.tx.dialect.anyOf(STATUSES)} and tier = ${TIER.top}
        and section_id = ${sectionId} and deleted_at is null`;
  return { table: 'todos', where, onRespaced: (positions) => change.noteRespaced(positions) };
}

async function isThere(change: Change, todo: Todo, target: Target): Promise<boolean> {
  const { parent, listId, sectionId } = target;
  if (parent !== todo.parent || listId !== todo.listId || sectionId !== todo.sectionId)
    return false;
  const [low, high] = await gapFor(change, todo, target);
  return (low ?? '') < todo.position && todo.position < (high ?? '~');
}

async function putAt(change: Change, todo: Todo, target: Target): Promise<void> {
  const position = await keyFor(change.tx, siblingsAt(change, target), () =>
    gapFor(change, todo, target),
  );
  if (target.parent) todo.moveUnder(target.parent, position);
  else todo.moveTo(target.listId, target.sectionId, position);
}

export function moveAbove(change: Change, todo: Todo, sibling: Todo): Promise<void> {
  return putAt(change, todo, beside(sibling, true));
}

export async function moveTodo(change: Change, id: number, place: TodoPlace): Promise<WholeTodo> {
  const todo = await change.todo(id);
  checkOneWay(place);
  const target = await targetOf(change, todo, place);
  if (!target || (await isThere(change, todo, target))) {
    change.summary = `${quoted(todo.title)} stays where it is.`;
    return toWhole(todo);
  }
  const { parent, words } = target;
  if (parent) checkMayHold(parent, todo, 'move');
  await putAt(change, todo, target);
  // It must not vanish from under the hand that moved it.
  if (parent && !target.anchor) await setFolded(change.tx, change.userId, 'todo', parent.id, false);
  change.summary = `Moved ${quoted(todo.title)} ${words}.`;
  await change.save();
  return toWhole(todo);
}
