// A todo as JSON, and the schema of that. Both come from the table of its fields.
import { z } from 'zod';
import type { JsonField } from '../../../entities/field-rules.ts';
import { type NumberedSubTodo, numberedSubTodos } from '../../../entities/outline.ts';
import { fieldsWhere, type FieldsWith, todoFields } from '../../../entities/todo-fields.ts';
import type { TodoRow, WholeTodo } from '../../../entities/todo-row.ts';

type Given = FieldsWith<{ inJson: JsonField }>;
type JsonOf<Field extends Given> = (typeof todoFields)[Field]['inJson'];
type Shape = {
  [
    Field in Given as JsonOf<Field> extends { name: infer Name extends string } ? Name : Field
  ]: JsonOf<Field>['schema'];
};

// A field that is in JSON but not in a row fails here, as pages of todos would not have read it.
const given = (fieldsWhere(({ inJson }) => inJson) as Given[]).map((field) => {
  const { name = field, schema, convert }: JsonField = todoFields[field].inJson;
  return { field: field satisfies keyof TodoRow, name, schema, convert };
});

const fields = z.object(
  Object.fromEntries(given.map(({ name, schema }) => [name, schema])) as Shape,
);

export const subTodoSchema = fields
  .extend({ ownId: z.int(), todoId: z.int(), depth: z.int() })
  .meta({ id: 'SubTodo' });

export const todoSchema = fields
  .extend({ subTodos: z.array(subTodoSchema).optional() })
  .meta({ id: 'Todo' });

export type TodoJson = z.output<typeof todoSchema>;
export type SubTodoJson = z.output<typeof subTodoSchema>;

function fieldsOf(todo: TodoRow, zone: string): z.output<typeof fields> {
  const json: Record<string, unknown> = {};
  for (const { field, name, convert } of given)
    json[name] = convert ? convert(todo[field] as never, todo, zone) : todo[field];
  return json as z.output<typeof fields>;
}

export function subTodoJson(sub: NumberedSubTodo, zone: string): SubTodoJson {
  const { subTodoId, id, todoId, depth } = sub;
  return Object.assign(fieldsOf(sub, zone), { id: subTodoId, ownId: id, todoId, depth });
}

/** A todo for a reader in `zone`. It has `subTodos` when they were loaded with it. */
export function todoJson(todo: TodoRow | WholeTodo, zone: string): TodoJson {
  const json: TodoJson = fieldsOf(todo, zone);
  if ('subTodos' in todo)
    json.subTodos = numberedSubTodos(todo).map((sub) => subTodoJson(sub, zone));
  return json;
}
