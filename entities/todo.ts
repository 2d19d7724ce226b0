import { randomUUID } from 'node:crypto';
import { defineEntity } from '@mikro-orm/core';
import { addDays, type Day, dayNumber, isDay } from '../server/calendar/days.ts';
import { type Due, dueOn, type Moment, zonedText } from '../server/calendar/due.ts';
import { following, movedInStep, notSkipped } from '../server/calendar/occurrences.ts';
import type { Series } from '../server/calendar/repeat.ts';
import { nameKey, sortKey } from '../server/text/fold.ts';
import { labelBit } from '../server/text/search-words.ts';
import { skippedDaysOf } from './caldav-resource.ts';
import type { FieldRules } from './field-rules.ts';
import { fieldsWhere, startDay, todoFields, todoProperties } from './todo-fields.ts';
import { dueOf, seriesOf, type TodoRow, type TodoState } from './todo-row.ts';
import { NO_PRIORITY, NO_SECTION } from './todo-values.ts';

const schema = defineEntity({ name: 'Todo', tableName: 'todos', properties: todoProperties });
const stored = fieldsWhere();
const initial = Object.fromEntries(
  stored
    .filter((name) => name !== 'id')
    .map((name) => [name, (todoFields[name] as FieldRules).initial ?? null]),
);

function moveStart(todo: Todo, days: number): void {
  const day = todo.start && addDays(todo.start, days);
  if (day && isDay(day)) todo.startOn(day);
}

/** Its verbs are safe to repeat. `Change` saves it, with its family, and counts its version. */
export class Todo extends schema.class {
  /** Set by whoever loads its family. A subtodo that is in the trash by itself has only `parentId`. */
  declare parent: Todo | null;
  declare children: Todo[];
  /** The occurrence that completing it has just made, and which has no id yet. */
  declare next: Todo | undefined;
  /** Someone has just given it to its assignee, who is to be told. */
  declare isHandedOver: boolean | undefined;

  static create(title: string, listId: number, userId: number, now: number): Todo {
    const own = { uid: randomUUID(), listId, createdBy: userId, createdAt: now };
    const todo = Object.assign(new Todo(), initial, own, { parent: null, children: [] });
    todo.rename(title);
    return todo;
  }

  get due(): Due | null {
    return dueOf(this as TodoRow);
  }

  get start(): Day | null {
    return startDay(this.startsOn);
  }

  get series(): Series | null {
    return seriesOf(this as TodoRow);
  }

  rename(title: string): void {
    this.title = title;
    this.titleKey = sortKey(title);
  }

  /** The caller sees to it that this is not after the due day. */
  startOn(day: Day | null): void {
    this.startsOn = day === null ? null : dayNumber(day);
  }

  /**
   * Moves this occurrence only. Without a due date there is nothing to repeat. A repeat's start keeps its
   * distance, and any other start moves only if it would come after the due day.
   */
  schedule(due: Due | null): void {
    if (due && this.dueDay && this.repeat)
      moveStart(this, dayNumber(due.day) - dayNumber(this.dueDay));
    if (due && this.start && this.start > due.day) this.startOn(due.day);
    this.dueKind = due ? (due.time === null ? 'day' : 'time') : 'none';
    this.dueKey = due ? (due.instant ?? dayNumber(due.day)) : 0;
    this.dueDay = due?.day ?? null;
    this.dueTime = due?.time ?? null;
    this.timeZone = due?.zone ?? null;
    if (!due) this.repeatAs(null);
  }

  repeatAs(series: Series | null): void {
    // A new series has no next occurrence yet.
    if (series && !this.repeat && this.status === 'incomplete') this.nextId = null;
    this.repeat = series?.rule ?? null;
    this.repeatFrom = series?.from ?? 'due';
    this.repeatStart = series?.start ?? null;
    this.movedFrom = series?.movedFrom ? zonedText(series.movedFrom) : null;
  }

  /** Goes on to the repeat's next date, and gives the subtodos that moved along. Null if it has none. */
  skip(moment: Moment): Todo[] | null {
    const { series, due } = this;
    const next =
      series && due && notSkipped(following({ series, due }, moment), skippedDaysOf(this), moment);
    if (!next) return null;
    this.schedule(next.due);
    this.repeatAs(next.series);
    // Nobody has done it, so the turn stays. A swap was only for the date that is skipped.
    if (this.turnOf) this.assigneeId = this.turnOf;
    return this.moveSubTodoDates(dayNumber(next.due.day) - dayNumber(due.day));
  }

  /** Moves its start and its date by so many days, and the whole of any repeat. Its reminders follow the date. */
  moveInStep(days: number): void {
    const { due, series } = this;
    if (!series) moveStart(this, days);
    if (!due) return;
    this.schedule(dueOn(addDays(due.day, days), due.time, due.zone));
    this.repeatAs(series && movedInStep({ series, due }, days));
  }

  /** Moves the dates of all its descendants that have no repeat of their own, and returns those. */
  moveSubTodoDates(days: number, except?: Set<Todo>): Todo[] {
    return this.children.flatMap((child) => {
      const day = child.series || except?.has(child) ? null : (child.due?.day ?? child.start);
      const moves = day && isDay(addDays(day, days));
      if (moves) child.moveInStep(days);
      return [...(moves ? [child] : []), ...child.moveSubTodoDates(days, except)];
    });
  }

  prioritise(priority: number | null): void {
    this.priority = priority ?? NO_PRIORITY;
  }

  /** Sets the labels. Of two spellings of one label, the first stays. */
  relabel(labels: string[]): void {
    const byKey = Map.groupBy(labels, nameKey);
    this.labels = JSON.stringify([...byKey.values()].map(([first]) => first));
    this.labelBits = labels.reduce((bits, label) => bits | labelBit(label), 0);
  }

  assign(userId: number | null): void {
    this.isHandedOver ||= userId !== (this.assigneeId ?? null);
    this.assigneeId = userId;
  }

  complete(userId: number, now: number): void {
    if (this.status === 'complete') return;
    this.status = 'complete';
    this.completedAt = now;
    this.completedBy = userId;
    this.timesDone += 1;
  }

  reopen(): void {
    this.status = 'incomplete';
    this.completedAt = null;
    this.completedBy = null;
  }

  /** It keeps its position, so that it can go back to the very place. */
  enterDoneSection(doneId: number): void {
    if (this.sectionId === doneId) return;
    this.openSectionId = this.sectionId;
    this.sectionId = doneId;
  }

  leaveDoneSection(doneId: number): void {
    const back = this.openSectionId === doneId ? null : this.openSectionId;
    if (this.sectionId === doneId) this.sectionId = back ?? NO_SECTION;
    this.openSectionId = null;
  }

  /** Its subtodos go to the trash too. A trashed subtodo keeps `parentId`, so that it can go back. */
  trash(now: number): void {
    this.deletedAt ??= now;
    this.leaveFamily();
  }

  restore(): void {
    this.deletedAt = null;
    for (const child of this.children) child.restore();
  }

  leaveFamily(): void {
    if (this.parent) this.parent.children = this.parent.children.filter((other) => other !== this);
    this.parent = null;
    this.headId = null;
  }

  /** Makes it a top todo. Without a position it goes last. */
  moveTo(listId: number, sectionId: number, position = ''): void {
    this.leaveFamily();
    if (this.parentId) this.awaitedUid = null;
    Object.assign(this, { listId, sectionId, position, parentId: null });
  }

  moveUnder(parent: Todo, position = ''): void {
    const awaitedUid = parent === this.parent ? this.awaitedUid : null;
    this.moveTo(parent.listId, parent.sectionId, position);
    Object.assign(this, { parent, parentId: parent.id, awaitedUid });
    parent.children.push(this);
  }

  toState(): TodoState {
    const state: Record<string, unknown> = {};
    for (const name of stored) state[name] = this[name] ?? null;
    return state as unknown as TodoState;
  }
}

schema.setClass(Todo);
