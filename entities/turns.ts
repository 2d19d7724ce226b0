// A repeat that members do in turns. The turn passes on from whoever had it, whoever is assigned or ticks.

export const MOST_TURNS = 20;

interface InTurns {
  turns?: string | null;
  turnOf?: number | null;
  assigneeId?: number | null;
}

export function turnsOf({ turns }: InTurns): number[] {
  return turns ? JSON.parse(turns) : [];
}

/** The members in their order, starting with the one whose turn it is. */
export function comingTurns(todo: InTurns): number[] {
  const turns = turnsOf(todo);
  const at = Math.max(0, turns.indexOf(todo.turnOf ?? 0));
  return [...turns.slice(at), ...turns.slice(0, at)];
}

/** Whoever has the turn keeps it if they stay in, and otherwise it goes to the next who does. A swap stands. */
export function setTurns(todo: InTurns, ids: number[], turnOf?: number): void {
  const turns = [...new Set(ids)];
  const holder = [turnOf, ...comingTurns(todo), todo.assigneeId, ...turns].find(
    (id) => id && turns.includes(id),
  );
  if (holder && holder !== todo.turnOf) todo.assigneeId = holder;
  todo.turns = turns.length > 0 ? JSON.stringify(turns) : null;
  todo.turnOf = holder ?? null;
}

export function passTurn(todo: InTurns): void {
  const [holder, next = holder] = comingTurns(todo);
  if (next) todo.assigneeId = todo.turnOf = next;
}
