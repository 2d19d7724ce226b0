// The boxes and the text of a filter follow each other, unless the user has gone on meanwhile.
import { $$ } from './dom.ts';
import { type Exchange, onHtmx } from './htmx.ts';

const inputs = (): HTMLInputElement[] => $$<HTMLInputElement>('#building input');
const state = (): string => JSON.stringify(inputs().map(({ value, checked }) => [value, checked]));
const isBuilding = (ctx: Exchange): boolean => ctx.sourceElement.id === 'building';

let sent = '';

onHtmx('htmx:config:request', ({ ctx }) => {
  if (isBuilding(ctx)) sent = state();
});

// What was clicked is sent again with the next change, or with Save.
onHtmx('htmx:after:request', ({ ctx }, event) => {
  if (isBuilding(ctx) && sent !== state()) event.preventDefault();
});

// A field that the user has set no longer follows its markup.
onHtmx('htmx:after:swap', ({ ctx }) => {
  for (const input of isBuilding(ctx) ? inputs() : []) {
    if (input.type === 'checkbox') input.checked = input.defaultChecked;
    else if (input.value !== input.defaultValue) input.value = input.defaultValue;
  }
});
