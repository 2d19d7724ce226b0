import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { fingerprint, mergeLines } from '../../server/text/merge.ts';

const merge = (base, theirs, mine) => mergeLines(base.map(fingerprint), theirs, mine);

test('two people’s changes to a text are joined line by line', () => {
  for (const [base, theirs, mine, wanted, clashes] of [
    ['a b c', 'A b c', 'a B c', 'A B c', 0],
    ['a b c', 'a b c x', 'a b c y', 'a b c x y', 0],
    ['a b c', 'a c', 'a b c d', 'a c d', 0],
    ['a b c', 'a c', 'a B c', 'a B c', 0],
    ['a b c', 'a X c', 'a X c d', 'a X c d', 0],
    ['a b c', 'a X c', 'a Y c', 'a X Y c', 1],
    ['a b c', 'A X c', 'a Y C', 'A X Y C', 1],
    ['a b c', 'x a b c', 'A b c', 'x A b c', 0],
  ]) {
    const merged = merge(...[base, theirs, mine].map((text) => text.split(' ')));
    assert.deepEqual([merged.lines.join(' '), merged.clashes.length], [wanted, clashes]);
  }
});

test('a merge loses no new line, and with one side unchanged it is the other', () => {
  const text = fc.array(fc.constantFrom('', 'a', 'b', 'c', 'd', 'e', 'f', 'g'), { maxLength: 8 });
  const property = fc.property(text, text, text, (base, theirs, mine) => {
    const { lines } = merge(base, theirs, mine);
    for (const line of [...theirs, ...mine]) assert.ok(base.includes(line) || lines.includes(line));
    assert.deepEqual(merge(base, base, mine).lines, mine);
    assert.deepEqual(merge(base, theirs, base).lines, theirs);
    assert.deepEqual(merge(base, mine, mine).lines, mine);
  });
  void fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('texts that differ too much to compare are both kept', () => {
  const [base, theirs, mine] = ['b', 't', 'm'].map((letter) =>
    Array.from({ length: 3000 }, (_, at) => letter + at),
  );
  assert.deepEqual(new Set(merge(base, theirs, mine).lines), new Set([...theirs, ...mine]));
});
