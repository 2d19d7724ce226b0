// What people write in a sheet's cells, after `fold`.
import { fold } from '../../text/fold.ts';
import { numberIn } from './table.ts';

const anyOf = (words: string): RegExp => new RegExp(`^(${words.replaceAll(/\s*\|\s*/g, '|')})$`);

export const isYes =
  anyOf(String.raw`y|yes|x|\[x\]|1([.,]0+)?|true|done|completed?|finished|closed|checked|resolved|[✓✔☑✅]|100 ?%
  |j|ja|wahr|erledigt|fertig|abgeschlossen|oui|vrai|terminee?|faite?|achevee?|si|verdadero|hech[oa]|completad[oa]|terminad[oa]|finalizad[oa]`);

export const isNo =
  anyOf(String.raw`|n|no|0([.,]0+)?|-|\[ ?\]|false|open|incomplete|to.?do|pending|not.?(done|started)|needs.?action|unchecked|[☐✗]|0 ?%
  |nein|falsch|offen|nicht (begonnen|erledigt)|non|faux|a faire|non commencee?|falso|pendiente|no comenzada|por hacer|sin empezar`);

export const isCancelled = anyOf(String.raw`cancell?ed|abandoned|dropped|won['’]?t (do|fix)
  |abgebrochen|abgesagt|storniert|annulee?|abandonnee?|cancelad[oa]|anulad[oa]`);

/** A status without what people put round the word, as in "Done!" or "✅ done". */
export function statusIn(cell: string): string {
  const text = fold(cell);
  return (
    /^[¡✓✔☑✅\s]{0,4}(\p{L}[\p{L} '’]{0,30}?)[!.✓✔☑✅\s]{0,6}$/u.exec(
      text.replaceAll('\uFE0F', ''),
    )?.[1] ?? text
  );
}

/** Outlook's words and dates for none. */
export const isNone = anyOf(
  String.raw`no|none|never|false|nein|nie|keine?|keine angabe|ohne|non|jamais|aucune?|ningun[oa]|nunca|1[./]1[./]4501|0[./]0[./]00`,
);

export const isTotal = anyOf(
  '((grand|sub) ?)?totals? ?:?|(sum|summe|gesamt(summe)?|insgesamt|somme|totaux|suma|totales) ?:?',
);

const priorities = [
  'p?1|a|h|high(est)?|urgente?|!!!|hoch|dringend|haute?|elevee?|alt[ao]',
  'p?2|b|m|med(ium)?|!!|mittel|moyen(ne)?|medi[ao]',
  'p?3|c|l|low(est)?|!|niedrig|gering|bas(se)?|faible|baj[ao]',
  'p?4|0|-|none|normale?|keine|aucune|ninguna',
].map(anyOf);

/** Gives a priority from 1 to 3, or 4 for none. */
export function rankOf(text: string): number | undefined {
  return (
    priorities.findIndex((pattern) => pattern.test(String(numberIn(text) || fold(text)))) + 1 ||
    undefined
  );
}
