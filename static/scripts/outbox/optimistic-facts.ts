// The date, priority and the like that a row shows for its waiting changes.
import { $, $$, elementFrom } from '../dom.ts';
import { TITLE } from '../order/outline.ts';
import type { Fact } from './store.ts';

/** The class that the server gives each kind of fact. */
const CLASSES = {
  due: 'due',
  start: 'starts',
  priority: 'priority',
  list: 'list-name',
  assignee: 'assignee',
  label: 'label',
  unlabel: 'label',
  repeat: 'repeat',
};

function takeBack(row: HTMLElement): void {
  const title = $(TITLE, row);
  if (title?.dataset.rendered) title.innerHTML = title.dataset.rendered;
  delete title?.dataset.rendered;
  delete row.dataset.tint;
  for (const added of $$('.optimistic', row)) added.remove();
  for (const fact of $$(':is(.facts, [data-fact]) > [hidden]', row)) fact.hidden = false;
}

function elementFor(name: string, words: string, isInRow: boolean): HTMLElement {
  const added = elementFrom(
    `<span class="optimistic ${isInRow || name === 'label' ? name : ''}"></span>`,
  );
  if (!isInRow || name !== 'assignee') added.append(words);
  else added.dataset.initial = Array.from((added.title = words))[0]?.toUpperCase();
  return added;
}

/** In a row, all facts stand together. On a todo's page, each has a place of its own. */
function show(row: HTMLElement, { kind, words }: Fact): void {
  if (kind === 'title') {
    const title = $(TITLE, row);
    if (!title) return;
    title.dataset.rendered ??= title.innerHTML;
    return title.replaceChildren(words);
  }
  const [name, isInRow] = [CLASSES[kind], row.matches('.row')];
  const facts = $(isInRow ? '.facts' : `[data-fact=${name.replace('-name', '')}]`, row);
  if (!facts) return;
  // A row's priority has no class, to keep the row small.
  const inRow = kind === 'priority' ? ':scope > i' : `.${name}`;
  const old = $$(isInRow ? inRow : ':scope > *', facts).filter(
    (fact) => name !== 'label' || fact.textContent === words || fact.matches('.unset'),
  );
  for (const fact of old) fact.hidden = true;
  if (kind === 'priority') row.dataset.tint = words.slice(-1);
  if (!words || kind === 'unlabel' || (kind === 'priority' && isInRow)) return;
  const next = old[0] ?? (kind === 'due' ? facts.firstChild : $('.assignee, .list-name', facts));
  facts.insertBefore(elementFor(name, words, isInRow), next);
}

export function showFacts(row: HTMLElement, facts: Fact[]): void {
  takeBack(row);
  for (const fact of facts) show(row, fact);
}
