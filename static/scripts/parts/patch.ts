// A request names the keys of the parts that the page holds, and is answered with the others.
// server/pages/parts.ts is the other half.
import { $, $$, byId, focused } from '../dom.ts';
import { type Exchange, htmx, isDelivery, isUnattended, onHtmx, type Task } from '../htmx.ts';
import { waiting } from '../outbox/store.ts';
import { arrange, type Arrangement, leaving, noteReplaced } from './arrange.ts';
import { tellArranged } from './arranged.ts';
import { freeHeights, keepHeights, noteHeights } from './heights.ts';
import { isFrozen, onUnfreeze } from './freeze.ts';
import { forgetKey } from './keys.ts';
import { expandPlaceholders, heldParts, nameParts, standsFor } from './request-keys.ts';
import { protectTyping, unprotectTyping } from './protect-typing.ts';

/** The request that is on its way, and the parts that it named. */
let asking: { ctx: Exchange; named: HTMLElement[] } | undefined;

/** What the last answer asked for, but would have moved things under the pointer. */
let postponed: { arrangements: Arrangement[]; tasks: Task[] } = { arrangements: [], tasks: [] };

onHtmx('htmx:before:request', ({ ctx }, event) => {
  const isForPage =
    ctx.target === $('main') &&
    !ctx.sourceElement.matches('.edit, [data-line], [aria-autocomplete], #progress');
  if (!isForPage || event.defaultPrevented) return;
  for (const editor of $$('[data-editor]')) forgetKey(editor);
  const unplaced = postponed.arrangements.flatMap(({ wanted }) =>
    wanted.filter((row) => !row.isConnected),
  );
  asking = { ctx, named: heldParts(unplaced) };
  nameParts(ctx, asking.named);
});

/** The elements that a list of rows and placeholders stands for. A row that is here is morphed. */
function rowsOf({ fragment }: Task, named: HTMLElement[], morphs: Task[]): HTMLElement[] {
  return ([...fragment.children] as HTMLElement[]).flatMap((row) => {
    if (row.dataset.held) return standsFor(row, named);
    const target = byId(row.id) ?? byId(`new-${row.dataset.mark}`);
    if (!target) return row;
    target.id = row.id;
    const fragment = new DocumentFragment();
    fragment.append(row);
    morphs.push({ type: 'partial', fragment, target, swapSpec: { style: 'outerMorph' } });
    noteReplaced(target);
    return target;
  });
}

onHtmx('htmx:before:swap', ({ ctx, tasks }) => {
  if (ctx.response?.headers.get('HX-Reswap') === 'none') return;
  if (asking?.ctx !== ctx && ctx.target !== document.body) return;
  postponed = { arrangements: [], tasks: [] };
  const waits = isFrozen() && isUnattended(ctx);
  const named = asking?.named ?? [];
  for (const task of tasks.splice(0) as Task[]) {
    const { target, swapSpec, fragment } = task;
    if (swapSpec.style !== 'rows') expandPlaceholders(fragment, named);
    if (target && swapSpec.style === 'rows') {
      const isBusy = isDelivery(ctx) || waiting().length > 0;
      const isAdding = focused().matches(
        isBusy ? '[data-line]' : '[data-line]:not(:placeholder-shown)',
      );
      const wanted = rowsOf(task, named, tasks);
      postponed.arrangements.push({ list: target, wanted, isAdding });
    } else if (waits && target?.matches('main > :is(page-part, .days)')) {
      postponed.tasks.push(task);
    } else {
      tasks.push(task);
    }
  }
  if (isUnattended(ctx)) protectTyping(tasks);
  if (waits) noteHeights(tasks);
});

function settle(): void {
  const { arrangements, tasks } = postponed;
  postponed = { arrangements: [], tasks: [] };
  freeHeights();
  protectTyping(tasks);
  for (const { target, fragment } of tasks) {
    const text = fragment.firstElementChild?.outerHTML ?? '';
    if (target?.isConnected)
      void htmx.swap({ text, target, swap: 'outerMorph', sourceElement: target });
  }
  unprotectTyping();
  arrange(arrangements.filter(({ list }) => list.isConnected));
  tellArranged();
}

onHtmx('htmx:after:swap', ({ ctx }) => {
  if (asking?.ctx !== ctx) return;
  unprotectTyping();
  if (!isFrozen() || !isUnattended(ctx)) return settle();
  keepHeights();
  for (const row of leaving(postponed.arrangements)) {
    forgetKey(row);
    row.setAttribute('data-leaving', '');
  }
});

// An answer that is on its way was worked out for the page as it is, so the page waits for it.
onUnfreeze(() => asking || settle());

onHtmx('htmx:finally:request', ({ ctx }) => {
  if (asking?.ctx !== ctx) return;
  asking = undefined;
  if (!isFrozen()) settle();
});
