// Where a menu and its panels stand in a wide window. On a phone the styles make a sheet of them.
const GAP = 4;

function put(panel: HTMLElement, x: number, y: number): void {
  const top = Math.max(GAP, Math.min(y, innerHeight - panel.offsetHeight - GAP));
  panel.style.setProperty('--at', `${top}px auto auto ${Math.max(GAP, x)}px`);
}

/** Under its button, or else beside it: never where a second click would press something. */
export function placeUnder(menu: HTMLElement, opener: HTMLElement): void {
  const { left, right, top, bottom } = opener.getBoundingClientRect();
  const fitsUnder = bottom + menu.offsetHeight + GAP <= innerHeight;
  const x = (fitsUnder ? right : left) - menu.offsetWidth;
  put(menu, x < 0 && !fitsUnder ? right : x, fitsUnder ? bottom : top);
}

/** At the right of its item if there is room, and else at the left. */
export function placeBeside(panel: HTMLElement, item: HTMLElement): void {
  const { left, right, top } = item.getBoundingClientRect();
  const fits = right + panel.offsetWidth + GAP <= document.documentElement.clientWidth;
  put(panel, fits ? right : left - panel.offsetWidth, top - GAP);
}
