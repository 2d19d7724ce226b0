// The date, priority and the like that a row shows for its waiting changes.
import { $, $$, elementFrom } from '../dom.ts';
import { TITLE } from '../order/outline.ts';
import type { Fact } from './store.ts';

/** The class that the server gives each kind of fact. */
const CLASSES = {
  due: 'due',
  priority: 'priority',
  list: 'list-name',
  assignee: 'assignee',
  label: 'label',
  unlabel: 'label',
};

function takeBack(row: HTMLElement): void {
  const title = $(TITLE, row);
  if (title?.dataset.rendered) title.innerHTML = title.dataset.rendered;
  delete title?.dataset.rendered;
  delete row.dataset.tint;
  for (const added of $$('.optimistic', row)) added.remove();
  for (const fact of $$('.facts > [hidden]', row)) fact.hidden = false;
}

function show(row: HTMLElement, { kind, words }: Fact): void {
  const [title, facts] = [$(TITLE, row), $('.facts', row)];
  if (!title || !facts) return;
  if (kind === 'title') {
    title.dataset.rendered ??= title.innerHTML;
    return title.replaceChildren(words);
  }
  const name = CLASSES[kind];
  const text = name === 'label' ? words.replace(/^@?/, '@') : words;
  const old = $$(`.${name}`, facts).filter((fact) => name !== 'label' || fact.textContent === text);
  for (const fact of old) fact.hidden = true;
  if (kind === 'priority') row.dataset.tint = words;
  if (!words || kind === 'unlabel') return;
  const added = elementFrom(`<span class="optimistic ${name}"></span>`);
  added.append(text);
  facts.insertBefore(added, old[0] ?? (kind === 'due' ? facts.firstChild : $('.list-name', facts)));
}

export function showFacts(row: HTMLElement, facts: Fact[]): void {
  takeBack(row);
  for (const fact of facts) show(row, fact);
}
