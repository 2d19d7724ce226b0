// Tells a table from lines of text where no known heading does.
import { isClearlyTable } from './heading-row.ts';
import { DELIMITERS, firstRecords, NO_DELIMITER } from './table.ts';

/** A sentence has a space after its commas, and a table has none. */
function isSpaced(text: string, delimiter: string): boolean {
  return text
    .slice(0, 2000)
    .replaceAll(/"[^"]*"/g, '')
    .includes(`${delimiter} `);
}

/** The delimiter of what is a table by most of its rows, though some be short or a title. */
export function clearDelimiter(text: string): string | undefined {
  return DELIMITERS.find(
    (delimiter) => !isSpaced(text, delimiter) && isClearlyTable(firstRecords(text, delimiter)),
  );
}

/** The delimiter that splits every row into equally many cells. */
export function evenDelimiter(text: string): string | undefined {
  return DELIMITERS.find((delimiter) => {
    const records = firstRecords(text, delimiter).filter((cells) => cells.join('') !== '');
    const width = records[0]?.length ?? 0;
    const isEven =
      records.length > 1 && records.every((cells) => cells.length === width && cells[0]);
    return isEven && width > 1 && !isSpaced(text, delimiter);
  });
}

/** The delimiter that splits the most rows, for a text that the user has said is a table. */
export function likeliestDelimiter(text: string): string {
  const counts = DELIMITERS.map((delimiter) => ({
    delimiter,
    rows: firstRecords(text, delimiter).filter((cells) => cells.length > 1).length,
    spaced: Number(isSpaced(text, delimiter)),
  }));
  const [best] = counts.toSorted((a, b) => b.rows - a.rows || a.spaced - b.spaced);
  return best?.rows ? best.delimiter : NO_DELIMITER;
}
