import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import birds from '../../server/features/extras/birds/catalogue.json' with { type: 'json' };
import { fold } from '../../server/text/fold.ts';
import { outsideFile } from '../support/outside.js';

const { path, skip } = outsideFile('reference/nz-birds-index.csv');

test('the catalogue has 70 species or more, with the kiwi, the native parrots and the penguins', () => {
  const count = (pattern) => birds.filter((bird) => pattern.test(bird.scientific_name)).length;
  assert.ok(birds.length >= 70);
  assert.equal(new Set(birds.map((bird) => bird.scientific_name)).size, birds.length);
  assert.deepEqual(
    [/^Apteryx/, /^(Strigops|Nestor|Cyanoramphus)/, /^(Eudypt|Megadyptes)/].map(count),
    [5, 9, 6],
  );
});

test(
  'names, taxonomy and status agree with the index of New Zealand Birds Online',
  { skip },
  () => {
    const index = parse(readFileSync(path), { columns: true });
    const differences = birds.flatMap((bird) => {
      const entry = index.find((row) => row.scientific_name === bird.scientific_name);
      if (!entry) return `${bird.scientific_name} is not in the index`;
      const names = entry.name.split('|').map((name) => name.trim());
      const agrees = {
        english_name: names.map(fold).includes(fold(bird.english_name)),
        primary_name:
          names.includes(bird.primary_name) &&
          (names.length === 1 || bird.primary_name !== bird.english_name),
        order: entry.order === bird.order,
        family: entry.family === bird.family,
        status: entry.conservation_status === bird.status,
      };
      return Object.keys(agrees)
        .filter((field) => !agrees[field])
        .map(
          (field) =>
            `${bird.english_name}: ${field} ${bird[field]} / ${entry.name}, ${entry.order}, ${entry.family}, ${entry.conservation_status}`,
        );
    });
    assert.deepEqual(differences, []);
  },
);
