import { z } from 'zod';
import { changed, show } from '../../http/answers.ts';
import { optional, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { undoable } from '../../http/undoable.ts';
import { withQuery } from '../../http/urls.ts';
import { pace } from '../../runtime/pace.ts';
import { busiestLabels, labelsAfter, labelsAmong } from '../../store/labels.ts';
import { nameKey } from '../../text/fold.ts';
import { label } from '../todos/input.ts';
import { replaceLabel } from './actions.ts';

export const labelRoutes = new Routes();

const MOST_SHOWN = 500;

// A label is named in the body, because not every label, such as "..", can stand in a path.
const removal = z.object({ label });
const renaming = removal.extend({ name: label });

labelRoutes.get('/labels', async (request) => {
  const { db, config, query } = request;
  const { after } = parse(z.object({ after: optional(label) }), query);
  const lists = await request.lists();
  return show({
    title: 'Labels',
    template: 'labels/index',
    async payload() {
      const { labels, last } = await labelsAfter(db, lists.live, after);
      await pace();
      return {
        labels: labels.map(({ name, open, done }) => ({ name, openCount: open, doneCount: done })),
        next: last ? config.basePath + withQuery('/labels', { after: last }) : null,
      };
    },
    data: async () => {
      const labels = await busiestLabels(db, lists.live, MOST_SHOWN);
      const mine = await labelsAmong(
        db,
        lists.editable,
        labels.map(({ name }) => name),
      );
      return {
        labels: labels.map((row) => ({ ...row, editable: mine.has(nameKey(row.name)) })),
        isCut: labels.length === MOST_SHOWN,
        renaming: request.query.rename,
      };
    },
  });
});

const form = { id: 'rename-label-form', page: '/labels' };

labelRoutes.put('/labels', { form }, async (request) => {
  const input = parse(renaming, request.body);
  const { message, changeId } = await undoable(
    request,
    (change) => replaceLabel(change, input.label, input.name),
    { isLong: true },
  );
  return changed({
    message,
    changeId,
    payload: { label: { name: input.name } },
    location: '/labels',
  });
});

labelRoutes.delete('/labels', async (request) => {
  const input = parse(removal, { ...request.query, ...request.body });
  const { message, changeId } = await undoable(
    request,
    (change) => replaceLabel(change, input.label, null),
    { isLong: true },
  );
  return changed({ message, changeId, location: '/labels' });
});
