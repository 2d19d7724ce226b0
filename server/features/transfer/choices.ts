// What the pages of an import let the user change about how the file is read.
import { COLUMN_CHOICES } from '../../formats/csv/column-choices.ts';
import { ENCODINGS } from '../../formats/import/encoding-names.ts';
import type { ImportContext } from '../../formats/import/imported-todo.ts';
import type { Page } from '../../pages/page.ts';
import type { TemplateData } from '../../pages/templates.ts';
import { type ImportInput, settingsIn } from './input.ts';
import { type ImportFile, pack } from './upload.ts';

const FIELD_NAMES: Record<string, string> = {
  '': 'Added to the description',
  title: 'Title',
  description: 'Description',
  due: 'Due date',
  start: 'Start',
  done: 'Done',
  priority: 'Priority',
  priorityReversed: 'Priority, reversed',
  flag: 'Flag, for priority 1',
  reminders: 'Reminders',
  labels: 'Labels',
  list: 'List',
  section: 'Section',
  repeat: 'Repeat',
  parent: 'Parent',
  ignore: 'Left out',
  time: 'Time of the due date',
  zone: 'Time zone',
  completedAt: 'When it was done',
  createdAt: 'When it was made',
  editedAt: 'When it was edited',
};

function headingRows(
  { headingRow: chosen }: ImportInput,
  { firstRows, headingRow }: ImportContext['found'],
): string[][] | undefined {
  if (!firstRows) return undefined;
  const guess = headingRow ? `Row ${headingRow}, as guessed` : 'None, as guessed';
  return [
    ['', chosen ? 'Guess it' : guess],
    ['none', 'None: every row is a todo'],
    ...firstRows.flatMap((text, at) =>
      text || chosen === `${at + 1}` ? [[`${at + 1}`, `Row ${at + 1}: ${text}`]] : [],
    ),
  ];
}

/** The form's fields. A column that the user has not changed sends nothing, and is guessed again. */
export function choices(
  page: Page,
  input: ImportInput,
  file: ImportFile,
  found: ImportContext['found'],
): TemplateData {
  const { encoding, columns = [], firstRows, hasUnclearDates } = found;
  const chosen = new Map(settingsIn(input).columns);
  const named = (label: string): string =>
    ENCODINGS.has(label) ? `${ENCODINGS.get(label)} (${label})` : label;
  const labels = [...new Set([...ENCODINGS.keys(), input.encoding ?? 'utf-8'])];
  return {
    input,
    carried: {
      listId: input.listId,
      dateOrder: !hasUnclearDates && input.dateOrder,
      headingRow: !firstRows && input.headingRow,
      sectionLabels: input.sectionLabels === false && 'false',
      packed: file.isWhole && page.parts.bulky(pack(file.bytes)),
    },
    headingRows: headingRows(input, found),
    dateOrders: hasUnclearDates && [
      [input.dateOrder ? 'dmy' : '', 'Day first: 31/12'],
      ['mdy', 'Month first: 12/31'],
    ],
    encodings: encoding && [
      ['', input.encoding ? 'Guess it' : `${named(encoding)}, as guessed`],
      ...labels.map((label) => [label, named(label)]),
    ],
    columns: columns.map(({ heading, field, example }) => {
      const own = chosen.has(heading) ? [] : [['', FIELD_NAMES[field] ?? 'Its id or place']];
      const others = COLUMN_CHOICES.filter((choice) => chosen.has(heading) || choice !== field).map(
        (choice) => [`${heading}=${choice}`, FIELD_NAMES[choice]],
      );
      return {
        heading,
        example,
        options: [...own, ...others],
        value: chosen.has(heading) ? `${heading}=${chosen.get(heading)}` : '',
      };
    }),
  };
}
