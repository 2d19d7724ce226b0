// Where a menu and its panels stand in a wide window. On a phone the styles make a sheet of them.
const GAP = 4;

function put(panel: HTMLElement, x: number, y: number): void {
  const top = Math.max(GAP, Math.min(y, innerHeight - panel.offsetHeight - GAP));
  panel.style.setProperty('--at', `${top}px auto auto ${Math.max(GAP, x)}px`);
}

/** Under its row, or above it, or else beside its button: never where a second click would press something. */
export function placeUnder(menu: HTMLElement, opener: HTMLElement): void {
  const { left, right } = opener.getBoundingClientRect();
  const { top, bottom } = (opener.closest('.row') ?? opener).getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = menu;
  if (bottom + height + GAP <= innerHeight) put(menu, right - width, bottom);
  else if (top - height >= GAP) put(menu, right - width, top - height);
  else put(menu, left < width ? right : left - width, top);
}

/** At the right of its item if there is room, and else at the left. */
export function placeBeside(panel: HTMLElement, item: HTMLElement): void {
  const { left, right, top } = item.getBoundingClientRect();
  const fits = right + panel.offsetWidth + GAP <= document.documentElement.clientWidth;
  put(panel, fits ? right : left - panel.offsetWidth, top - GAP);
}
