import { here } from '../dom.ts';
import { aimedAt } from '../menu/menu.ts';
import { basePath } from '../session.ts';
import { add, type PendingChange } from './store.ts';

/** Changes fields of a row's todo, for what has no form: a drop, or a title that is typed over. */
export function edit(
  row: HTMLElement,
  fields: Record<string, string>,
  meanwhile: Pick<PendingChange, 'says' | 'shows' | 'day'>,
): void {
  add({
    ...meanwhile,
    page: location.pathname,
    form: '',
    url: basePath + aimedAt(row, '/todos/0'),
    fields: Object.entries({ ...fields, method: 'PUT', returnTo: here() }),
    after: row.dataset.after,
    rows: [row.id],
  });
}
