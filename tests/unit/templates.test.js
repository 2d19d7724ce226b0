import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { momentAt } from '../../server/calendar/due.ts';
import { namedDays } from '../../server/features/todos/menu/days.ts';
import { readWhen } from '../../server/features/todos/schedule.ts';
import { withoutLayout } from '../../server/pages/loader.ts';

const folder = new URL('../../templates/', import.meta.url);
const lines = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.njk'))
  .flatMap((name) =>
    readFileSync(new URL(name, folder), 'utf8')
      .split('\n')
      .map((text, at) => ({ text, place: `${String(name)}:${at + 1}` })),
  );
const placesOf = (pattern) =>
  lines.filter(({ text }) => pattern.test(text)).map(({ place }) => place);

// Prettier's Jinja plugin cannot parse a conditional attribute, so no formatter checks the templates.
test('no line of a template is longer than 120 characters', () => {
  assert.deepEqual(placesOf(/.{121}/), []);
});

test('a macro takes one parameter at most', () => {
  assert.deepEqual(placesOf(/{% macro \w+\([^)]*,/), []);
});

test('a template’s layout does not reach the page, except inside <pre> and <textarea>', () => {
  for (const [written, loaded] of [
    ['<ul>\n  <li>One\n    two</li>\n</ul>', '<ul>\n<li>One two</li>\n</ul>'],
    [
      '<a id="a"\n  {% if n > 1 %} hidden{% endif %}\n  href="b">',
      '<a id="a"{% if n > 1 %} hidden{% endif %} href="b">',
    ],
    [
      '<textarea id="a"\n  rows="2">\n  b\n</textarea>',
      '<textarea id="a" rows="2">\n  b\n</textarea>',
    ],
    ['<pre>a\n  b</pre>\n  <p>', '<pre>a\n  b</pre>\n<p>'],
  ])
    assert.equal(withoutLayout(written), loaded);
});

test('the menu offers the days that quick add reads in their names', () => {
  for (let day = 10; day < 17; day += 1) {
    for (const weekStart of [0, 5, 6]) {
      const moment = momentAt(Date.UTC(2031, 2, day), 'UTC', { weekStart, hasTwelveHours: false });
      for (const { name, day: offered } of namedDays(moment))
        assert.equal(offered, readWhen(name, moment).edit.date, name);
    }
  }
});
