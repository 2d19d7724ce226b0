import { Comment, type CommentState } from '../../../entities/comment.ts';
import type { Change } from '../../store/change.ts';
import type { Step } from '../../store/undo-journal.ts';
import { quoted } from '../../text/strings.ts';
import { saveComment } from '../todos/comments/actions.ts';
import { cannotUndo, editableList } from './checks.ts';

/** Takes back the writing, the editing or the deleting of a comment. */
export async function undoComment(change: Change, changeId: number, step: Step): Promise<void> {
  const comment = await change.tx.em.findOne(Comment, step.id);
  const [todo] = await change.loadUnchecked(comment ? [comment.todoId] : []);
  if (!comment || !todo) throw cannotUndo('the comment has been deleted for good since');
  editableList(change, todo.listId);
  if (comment.changeId !== changeId)
    throw cannotUndo(`the comment on ${quoted(todo.title)} has been changed since`);
  const before = comment.toState();
  if (step.previous) Object.assign(comment, step.previous as CommentState);
  else comment.delete(change.now);
  await saveComment(change, todo, comment, before);
}
