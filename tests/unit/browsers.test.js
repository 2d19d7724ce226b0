// Holds the built script and style sheet against MDN's data on what the oldest supported browsers have.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import compat from '@mdn/browser-compat-data' with { type: 'json' };
import { BROWSERS } from '../../server/build.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

function isEverywhere({ __compat: { support } }) {
  return Object.entries(BROWSERS).every(([browser, oldest]) =>
    [support[browser]]
      .flat()
      .some(
        ({ version_added: since, flags }) =>
          !flags && parseFloat(`${since}`.replace('≤', '')) <= oldest,
      ),
  );
}

/** The names that mean nothing older than the oldest browsers, on any of these objects. */
function tooNew(groups) {
  const features = groups.flatMap(Object.entries).filter(([, feature]) => feature.__compat);
  const named = Map.groupBy(features, ([name]) => name.replace(/_(static|event)$/, ''));
  return new Set(
    [...named].flatMap(([name, all]) => (all.some(([, each]) => isEverywhere(each)) ? [] : name)),
  );
}

const usedIn = (text, pattern, names) =>
  [...new Set([...text.matchAll(pattern)].map(([, name]) => name))]
    .filter((name) => names.has(name))
    .sort((a, b) => a.localeCompare(b));

test('the script uses nothing of an element, a document or the language that is too new', () => {
  const { api, javascript } = compat;
  const pages =
    /^(HTML\w*Element|Element|Node|Document|Window|Navigator|URL\w*|FormData|Abort\w+|\w+Event)$/;
  const objects = Object.entries(api).flatMap(([name, members]) =>
    pages.test(name) ? members : [],
  );
  const names = tooNew([...objects, ...Object.values(javascript.builtins)]);
  assert.ok(names.has('showPopover') && names.has('checkVisibility') && names.has('groupBy'));
  // These two have namesakes that are too new.
  const script = read('dist/static/ticklist.js').replaceAll(
    /CSS\.escape|Notification\.requestPermission/g,
    '',
  );
  assert.deepEqual(usedIn(script, /\.(\w+)\(/g, names), []);
  assert.deepEqual(usedIn(script, /:([a-z-]+)/g, tooNew([compat.css.selectors])), []);
});

test('the style sheet needs nothing that is too new', () => {
  const { properties, selectors, types } = compat.css;
  const sheet = read('dist/static/style.css').replaceAll(/url\([^)]*\)/g, '');
  // A browser without one of these is a little less polished, and loses nothing.
  const optional = [
    'contain-intrinsic-block-size',
    'content-visibility',
    'field-sizing',
    'forced-color-adjust',
    'scrollbar-color',
    'scrollbar-gutter',
    'scrollbar-width',
    // Of `@page`: the calendar then prints upright.
    'size',
  ];
  const functions = tooNew([types, types.color]);
  assert.ok(functions.has('light-dark'));
  assert.deepEqual(usedIn(sheet, /[{;]([a-z][a-z-]+):/g, tooNew([properties])), optional);
  assert.deepEqual(usedIn(sheet, /([a-z-]+)\(/g, functions), []);
  assert.deepEqual(usedIn(sheet, /:([a-z-]+)(?=[^{};]*\{)/g, tooNew([selectors])), []);
  assert.doesNotMatch(sheet, /&/, 'Nested rules are written out.');
});
