// A note of Google Keep, from Takeout. It is a todo, and the items of its list are subtodos.
import { type ImportedTodo, keepAsNote } from './import/imported-todo.ts';
import {
  ignoredFields,
  isObject,
  type JsonObject,
  RecordFields,
  textOf,
} from './import/record-fields.ts';

const IGNORED = ignoredFields(
  'color isPinned textHtml textContentHtml userEditedTimestampUsec createdTimestampUsec',
);

export function isKeepNote(note: unknown): note is JsonObject {
  return (
    isObject(note) &&
    ('listContent' in note ||
      ('isTrashed' in note && ('textContent' in note || 'userEditedTimestampUsec' in note)))
  );
}

function instantOf(microseconds: unknown): number | undefined {
  return typeof microseconds === 'number' && microseconds > 0 && microseconds < 1e17
    ? Math.floor(microseconds / 1000)
    : undefined;
}

export function* readKeep(notes: JsonObject[]): Generator<ImportedTodo> {
  for (const [at, note] of notes.entries()) {
    const fields = new RecordFields(note, IGNORED);
    const [title, text, line] = [fields.text('title'), fields.text('textContent').trim(), at + 1];
    const [first = '', ...rest] = text.split('\n');
    const items = fields.records('listContent');
    const todo: ImportedTodo = {
      line,
      key: `${at}`,
      title: title || first || (items.length > 0 ? 'Checklist' : ''),
      description: title ? text : rest.join('\n').trim(),
      done: fields.flag('isArchived'),
      skipped: fields.flag('isTrashed') ? 'a note in the trash' : undefined,
      labels: fields.records('labels').map(({ name }) => textOf(name)),
      createdAt: instantOf(note.createdTimestampUsec),
      editedAt: instantOf(note.userEditedTimestampUsec),
      datesAsWritten: textOf(note.createdTimestampUsec),
      fields,
    };
    for (const { title: name, url, description } of fields.records('annotations'))
      keepAsNote(todo, 'Link', `${textOf(name)} <${textOf(url)}> ${textOf(description)}`);
    for (const { filePath } of fields.records('attachments'))
      keepAsNote(todo, 'Attachment (not imported)', textOf(filePath));
    yield todo;
    for (const item of todo.skipped ? [] : items) {
      const own = new RecordFields(item, IGNORED);
      const [words, done] = [own.text('text'), own.flag('isChecked')];
      if (words.trim() || own.rest().length > 0)
        yield { line, parent: todo.key, title: words, done, fields: own };
    }
  }
}
