// A list that is pasted from elsewhere comes with bullets, numbers, boxes and rules.
import { oneLine } from '../../../text/strings.ts';

const BULLET = /^(?:[-*+–—] |[•◦▪‣·] ?)?(?<box>\[[ xX]?\] |[☐☑☒✓✔✅□]\uFE0F? ?)?/u;
const NUMBER = /^(?:\d{1,3}[.)]|#{1,6}) /;
/** A rule, or a bullet or box with nothing after it. */
const ORNAMENT = /^(?:[-*_=–—•\s]|\[ ?\]|[☐□])+$/;

/** A line that is only an ornament is left blank, so that the others keep their numbers. */
export function linesOf(text: string): { lines: string[]; isPasted: boolean } {
  const typed = text
    .replace(/^\uFEFF/, '')
    .split('\n')
    .map(oneLine);
  const isPasted = typed.filter(Boolean).length > 1;
  const lines = typed.map((line) =>
    isPasted && line.length < 200 && ORNAMENT.test(line) ? '' : line,
  );
  return { lines, isPasted };
}

export function withoutBullet(line: string, isInList: boolean): { text: string; isDone: boolean } {
  const rest = isInList ? line.replace(NUMBER, '') : line;
  const { 0: bullet = '', groups } = BULLET.exec(rest) ?? {};
  return { text: rest.slice(bullet.length) || line, isDone: /[xX☑☒✓✔✅]/u.test(groups?.box ?? '') };
}
