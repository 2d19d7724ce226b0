/** The headings of a sheet are among this many of its first rows. */
export const FIRST_ROWS = 30;

/** The fields that a user can choose for a column of a sheet. */
export const COLUMN_CHOICES = [
  'title',
  'description',
  'due',
  'time',
  'start',
  'done',
  'completedAt',
  'priority',
  'priorityReversed',
  'flag',
  'labels',
  'list',
  'section',
  'repeat',
  'parent',
  'ignore',
] as const;
