// What the route table declares is all that a description of the interface will be made from.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { z } from 'zod';
import { checkPayload, routes } from '../../support/payloads.js';

/** Every schema inside a JSON Schema that has a type, with the way to it. */
function* partsOf(schema, way) {
  if (schema.type) yield [way, schema];
  const { properties = {}, items, anyOf = [], oneOf = [], allOf = [] } = schema;
  for (const [name, inner] of Object.entries(properties)) yield* partsOf(inner, `${way} ${name}`);
  for (const inner of [items ?? [], anyOf, oneOf, allOf].flat()) yield* partsOf(inner, way);
  if (!schema.type && !schema.anyOf && !schema.oneOf && !schema.allOf) yield [way, schema];
}

const LIMITS = {
  string: ['maxLength', 'enum', 'const', 'pattern', 'contentMediaType', 'format'],
  integer: ['maximum', 'enum', 'const'],
  number: ['maximum', 'enum', 'const'],
  array: ['maxItems'],
};

const isLimited = ({ type, ...schema }) =>
  type !== undefined && (LIMITS[type]?.some((limit) => limit in schema) ?? true);

test('every route has a summary, and its input turns into JSON Schema with a limit on each value', () => {
  const unlimited = [];
  for (const route of routes.table) {
    const name = `${route.method} ${route.path}`;
    assert.match(route.summary, /^[A-Z]\w+ .*[^.]$/, name);
    assert.ok(z.toJSONSchema(route.params, { io: 'input' }).properties, name);
    if (route.payload) assert.ok(z.toJSONSchema(route.payload), name);
    for (const input of [route.query, route.body].filter(Boolean)) {
      for (const [way, part] of partsOf(z.toJSONSchema(input, { io: 'input' }), name))
        if (!isLimited(part)) unlimited.push(way);
    }
  }
  assert.deepEqual(unlimited, []);
});

test('a todo’s schema has its documented limits, and says which fields are needed', () => {
  const { body } = routes.find('POST', '/todos').route;
  const { required, properties } = z.toJSONSchema(body, { io: 'input' });
  assert.deepEqual(required, ['title', 'description']);
  assert.deepEqual([properties.title.maxLength, properties.description.maxLength], [500, 100_000]);
  assert.deepEqual([properties.labels.maxItems, properties.labels.items.maxLength], [50, 100]);
  assert.deepEqual(properties.priority.anyOf[0].enum, [1, 2, 3]);
});

test('the check of answers finds a field that is missing, of another type, or not declared', () => {
  const check = (payload) => () =>
    checkPayload('POST', '/today/overdue', undefined, { status: 200, json: { payload } });
  assert.doesNotThrow(check({ moved: 1 }));
  for (const payload of [{}, { moved: '1' }, { moved: 1, more: 2 }]) assert.throws(check(payload));
});
