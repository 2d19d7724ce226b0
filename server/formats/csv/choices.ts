/** What a user can have a column of a sheet taken for. */
export const CHOICES = [
  'title',
  'description',
  'due',
  'done',
  'priority',
  'labels',
  'list',
  'section',
  'repeat',
  'parent',
  'ignore',
] as const;
