// One click selects a token or an invite link, ready to be copied.
import { on } from './dom.ts';

on('click', (_event, target) => {
  if (target instanceof HTMLInputElement && target.matches('.secret')) target.select();
});
