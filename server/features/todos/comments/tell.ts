// Who is told of a new comment.
import type { Todo } from '../../../../entities/todo.ts';
import type { Change } from '../../../store/change.ts';
import { commentersOf } from '../../../store/comments.ts';
import { membersOf } from '../../../store/members.ts';
import { type News, tellMembers } from '../../../store/tell-members.ts';
import { nameKey } from '../../../text/fold.ts';
import { markdownExcerpt } from '../../../text/markdown.ts';
import { type MemberNames, memberNames } from '../quick-add/member-names.ts';

/** A "+" that starts a word, and as much after it as a name can be long. */
const MENTION = /(?<![\p{L}\p{N}+])\+(?=(\S.{0,69}))/gu;

const MOST_MENTIONS = 100;

/** Where a name may end: before a space or a mark such as a comma, or at the end of the line. */
const NAME_END = /(?<=\S)(?![\p{L}\p{M}\p{N}])/gu;

/** The members whom a text names with a "+". Of "+ann" and "+ann lee", the longer counts. */
function namedIn(text: string, names: MemberNames): number[] {
  const named = new Set<number>();
  for (const [, rest = ''] of [...text.matchAll(MENTION)].slice(0, MOST_MENTIONS)) {
    const member = [...rest.matchAll(NAME_END)]
      .map(({ index }) => names.get(nameKey(rest.slice(0, index))))
      .findLast(Boolean);
    if (member) named.add(member.userId);
  }
  return [...named];
}

export async function tellOfComment(
  { tx, userId: authorId, now }: Change,
  { id: todoId, listId, title, assigneeId, createdBy }: Todo,
  text: string,
  eventId: number,
): Promise<void> {
  const members = await membersOf(tx, listId);
  if (members.length === 1) return;
  const named = namedIn(text, memberNames(members, authorId));
  const concerned = new Set([assigneeId, createdBy, ...(await commentersOf(tx, todoId)), ...named]);
  const common = { kind: 'comment', todoId, listId, title, dueKey: 0, fireAt: eventId } as const;
  const start = markdownExcerpt(text);
  const body = (name: string): string => `${name} wrote: “${start}”`;
  const news = members
    .filter(({ userId }) => concerned.has(userId))
    .map(({ userId }): News => ({ ...common, userId, body }));
  await tellMembers(tx, news, authorId, now);
}
