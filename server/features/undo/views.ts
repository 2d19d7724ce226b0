import { SavedView } from '../../../entities/saved-view.ts';
import type { Change } from '../../store/change.ts';
import type { Step } from '../../store/undo-journal.ts';

/** A view that followed the renaming of a label goes back with it, unless it has been edited since. */
export async function restoreView({ tx }: Change, { id, previous }: Step): Promise<void> {
  const { became, ...old } = previous as { url: string; nameIds: string | null; became: string };
  await tx.em.nativeUpdate(SavedView, { id, url: became }, old);
}
