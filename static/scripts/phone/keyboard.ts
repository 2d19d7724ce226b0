// Android makes the page shorter for its keyboard. iOS lays the keyboard over it, so what stands at the
// foot of the page is told how much is covered.
function measure(): void {
  const { height, offsetTop, scale } = visualViewport!;
  const covered = scale > 1.01 ? 0 : Math.max(0, Math.round(innerHeight - height - offsetTop));
  const { style } = document.documentElement;
  if (covered > 0) style.setProperty('--keyboard', `${covered}px`);
  else style.removeProperty('--keyboard');
}

visualViewport?.addEventListener('resize', measure);
visualViewport?.addEventListener('scroll', measure);
