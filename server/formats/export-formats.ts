/** A format's writer is loaded when it is first used. */
export const exportFormats = {
  json: {
    file: 'ticklist.json',
    type: 'application/json',
    load: () => import('./json/write.ts'),
  },
  csv: { file: 'ticklist.csv', type: 'text/csv', load: () => import('./csv/write.ts') },
  todotxt: { file: 'todo.txt', type: 'text/plain', load: () => import('./todotxt/write.ts') },
  ics: { file: 'ticklist.ics', type: 'text/calendar', load: () => import('./ics-file/write.ts') },
  markdown: {
    file: 'ticklist.md',
    type: 'text/markdown',
    load: () => import('./markdown/write.ts'),
  },
};

export type ExportFormat = keyof typeof exportFormats;
