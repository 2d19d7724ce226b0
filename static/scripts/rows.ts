// The next row slides under the pointer, and would take the second half of a double click.
import { $$, on } from './dom.ts';
import { onHtmx, type Task } from './htmx.ts';

on('click', (event, target) => {
  if (event.detail > 1 && target.closest('.row > form > button, .row-tools button')) {
    event.preventDefault();
  }
});

// "Load more" may bring a row that is on the page already.
onHtmx('htmx:before:swap', ({ ctx, tasks }) => {
  if (ctx.sourceElement.id !== 'more') return;
  for (const row of tasks.flatMap((task: Task) => $$('.row', task.fragment))) {
    if (document.getElementById(row.id)) row.remove();
  }
});
