import { z } from 'zod';
import { Todo } from '../../../../entities/todo.ts';
import { LIMITS } from '../../../../entities/todo-row.ts';
import { addDays, isDay } from '../../../calendar/days.ts';
import { dueOn, type Moment } from '../../../calendar/due.ts';
import type { Reader } from '../../../database/database.ts';
import { id, oneOf, optional, paragraphs, readAs, several } from '../../../http/input.ts';
import { invalid } from '../../../runtime/errors.ts';
import { pace } from '../../../runtime/pace.ts';
import { idsOf, type MyLists } from '../../../store/lists.ts';
import { membersOfAll } from '../../../store/members.ts';
import { type SectionRow, sectionsOf } from '../../../store/sections.ts';
import { nameKey } from '../../../text/fold.ts';
import { characterCount, counted, oneLine } from '../../../text/phrases.ts';
import { label, MOST_AT_ONCE, priority } from '../input.ts';
import { mark } from '../marks.ts';
import { PARTS, readLine, type Understood } from './line.ts';

const NEAR_DAYS = ['today', 'tomorrow'];

const dayOrNearDay = readAs(
  'date',
  (text) => (isDay(text) || NEAR_DAYS.includes(text) ? text : undefined),
  'a real day, such as 2031-03-12, or today or tomorrow',
);

/** The page that a line was typed in supplies what the line leaves out. */
export const quickInput = z.object({
  text: paragraphs('Text', 2_000_000),
  listId: optional(id('listId')),
  sectionId: optional(id('sectionId')),
  label: optional(label),
  priority: optional(priority),
  // A page that has stood open overnight still means the day on which the line is typed.
  date: optional(dayOrNearDay),
  keep: several('keep', oneOf('keep', PARTS), 20).optional(),
  mark,
});

export type QuickInput = z.output<typeof quickInput>;

/** What a list that is pasted from elsewhere has before each line. */
const BULLET = /^(?:[-*+–—] |[•◦▪‣·] ?)?(?<box>\[[ xX]?\] |[☐☑☒✓✔✅□]\uFE0F? ?)?/u;
const NUMBER = /^(?:\d{1,3}[.)]|#{1,6}) /;
/** A rule, or a bullet or box with nothing after it. */
const ORNAMENT = /^(?:[-*_=–—•\s]|\[ ?\]|[☐□])+$/;

function withoutBullet(line: string, isInList: boolean): { text: string; isDone: boolean } {
  const rest = isInList ? line.replace(NUMBER, '') : line;
  const { 0: bullet = '', groups } = BULLET.exec(rest) ?? {};
  return { text: rest.slice(bullet.length) || line, isDone: /[xX☑☒✓✔✅]/u.test(groups?.box ?? '') };
}

export interface Drafting {
  db: Reader;
  lists: MyLists;
  userId: number;
  moment: Moment;
}

export interface Draft {
  todo: Todo;
  found: Understood;
  sectionName: string | undefined;
}

/** "+Name" is read only if it names a member of the list that the todo ends up in. */
async function readerOf(
  { text, keep = [], date: day }: QuickInput,
  homeId: number,
  allSections: SectionRow[],
  { db, lists, moment }: Drafting,
): Promise<(line: string) => Understood> {
  const everyone = /\+\p{L}/u.test(text) ? await membersOfAll(db, idsOf(lists.editable)) : [];
  const byName = new Map(everyone.map((member) => [nameKey(member.name ?? ''), member]));
  const members = { named: (name: string) => byName.get(nameKey(name)) };
  const byPlace = new Map(
    allSections.map((each) => [`${each.listId} ${nameKey(each.name)}`, each]),
  );
  const sections = {
    named: (listId: number, name: string) => byPlace.get(`${listId} ${nameKey(name)}`),
  };
  return (line) => {
    const found = readLine(line, { moment, day, lists, keep, members, sections });
    const { assignee, listId = homeId } = found;
    const isMember = everyone.some(
      (member) => member.userId === assignee?.userId && member.listId === listId,
    );
    return assignee && !isMember
      ? readLine(line, { moment, day, lists, keep: [...keep, 'assignee'], members, sections })
      : found;
  };
}

/** The todos that a text makes, one for each line that is not blank. */
export async function draftTodos(input: QuickInput, drafting: Drafting): Promise<Draft[]> {
  const { lists, userId, moment } = drafting;
  const home = input.listId === undefined ? lists.inbox : lists.toEdit(input.listId);
  const ahead = NEAR_DAYS.indexOf(input.date ?? '');
  const date = ahead < 0 ? input.date : addDays(moment.today, ahead);
  const typed = input.text
    .replace(/^\uFEFF/, '')
    .split('\n')
    .map(oneLine);
  const isPasted = typed.filter(Boolean).length > 1;
  const lines = typed.map((line) =>
    isPasted && line.length < 200 && ORNAMENT.test(line) ? '' : line,
  );
  const count = lines.filter(Boolean).length;
  if (count > MOST_AT_ONCE) {
    throw invalid({
      text: `Quick add takes at most ${counted(MOST_AT_ONCE, 'line')}. Import a longer list.`,
    });
  }
  if (count === 0) throw invalid({ text: 'Text is required.' });
  const namesSections = input.sectionId !== undefined || input.text.includes('/');
  const sections = namesSections ? await sectionsOf(drafting.db, idsOf(lists.live)) : [];
  // A line may have waited in the outbox while its section was deleted. It then goes in the list.
  const homeSection = sections.find(
    ({ id, listId }) => id === input.sectionId && listId === home.id,
  );
  const read = await readerOf({ ...input, date }, home.id, sections, drafting);
  const drafts: Draft[] = [];
  for (const [at, line] of lines.entries()) {
    if (line === '') continue;
    await pace();
    const { text, isDone } = withoutBullet(line, isPasted);
    const found = text.length > 20 * LIMITS.title ? undefined : read(text);
    if (!found || characterCount(found.title) > LIMITS.title) {
      throw invalid({
        text: `The title on line ${at + 1} is longer than ${LIMITS.title} characters.`,
      });
    }
    const list = lists.toEdit(found.listId ?? home.id);
    const todo = Todo.draft(found.title, list.id, userId, moment.now);
    const section = found.section ?? (list === home ? homeSection : undefined);
    if (section) todo.moveTo(list.id, section.id);
    todo.schedule(found.due ?? (date ? dueOn(date) : null));
    todo.repeatAs(found.series ?? null);
    todo.prioritise(found.priority === undefined ? (input.priority ?? null) : found.priority);
    todo.relabel([...found.labels, ...(input.label ? [input.label] : [])].slice(0, LIMITS.labels));
    todo.assign(found.assignee?.userId ?? null);
    // A repeat that was stored as done would never come again.
    if (isDone && !found.series) todo.complete(userId, moment.now);
    drafts.push({ todo, found, sectionName: section?.name });
  }
  return drafts;
}
