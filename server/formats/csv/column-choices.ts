/** The fields that a user can choose for a column of a sheet. */
export const COLUMN_CHOICES = [
  'title',
  'description',
  'due',
  'start',
  'done',
  'priority',
  'labels',
  'list',
  'section',
  'repeat',
  'parent',
  'ignore',
] as const;
