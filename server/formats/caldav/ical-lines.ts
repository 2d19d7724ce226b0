// Parses iCalendar into lines that keep their text. ical.js would write every line anew, and a client
// must get back the bytes that it sent.
import { badData, PreconditionError } from './errors.ts';

export interface Line {
  /** The name is in capitals. */
  name: string;
  /** Each parameter has its semicolon before it. */
  parameters: string;
  value: string;
  /** The whole line as it stands in the text, folded. */
  raw: string;
}

export interface Component {
  name: string;
  lines: Line[];
  components: Component[];
}

const MOST_LINES = 20_000;
const DEEPEST = 8;
const LINE_OCTETS = 75;

/** Neither iCalendar nor XML can hold these. */
// oxlint-disable-next-line no-control-regex
const UNSENDABLE = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]/g;

export const sendable = (text: string): string => text.replaceAll(UNSENDABLE, '\ufffd');

function fold(text: string): string {
  if (Buffer.byteLength(text) <= LINE_OCTETS) return text;
  const [bytes, pieces]: [Buffer, string[]] = [Buffer.from(text), []];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + LINE_OCTETS - Number(start > 0);
    // A line is not folded inside a character.
    while (((bytes[end] ?? 0) & 0xc0) === 0x80) end -= 1;
    pieces.push(bytes.toString('utf8', start, end));
  }
  return pieces.join('\r\n ');
}

export function line(name: string, value: string, parameters = ''): Line {
  return { name, parameters, value, raw: fold(`${name}${parameters}:${value}`) };
}

export function escaped(text: string): string {
  return sendable(text)
    .replaceAll(/[\\;,]/g, '\\$&')
    .replaceAll(/\r\n?|\n/g, '\\n');
}

export function unescaped(value = ''): string {
  return value.replaceAll(/\\([\\;,:nN])/g, (_all, sign: string) =>
    /n/i.test(sign) ? '\n' : sign,
  );
}

export function parameterOf({ parameters }: Line, name: string): string | undefined {
  for (const [, key, value] of parameters.matchAll(/;([\w-]+)=((?:"[^"]*"|[^";])*)/g))
    if (key?.toUpperCase() === name) return value?.replaceAll('"', '');
  return undefined;
}

export function lineNamed({ lines }: Component, name: string): Line | undefined {
  return lines.find((each) => each.name === name);
}

export function componentsNamed({ components }: Component, name: string): Component[] {
  return components.filter((each) => each.name === name);
}

/** Puts new lines where the first of the old ones stood. Those are picked by a name or by a test. */
export function replaceLines(
  component: Component,
  old: string | ((each: Line) => boolean),
  lines: Line[],
): void {
  const isOld = typeof old === 'string' ? ({ name }: Line): boolean => name === old : old;
  const at = component.lines.findIndex(isOld);
  component.lines = component.lines
    .filter((each) => !isOld(each))
    .toSpliced(at < 0 ? Infinity : at, 0, ...lines);
}

function parseLine(raw: string): Line {
  const text = raw.replaceAll(/\r?\n[ \t]/g, '');
  const [name = ''] = /^[\w.-]+(?=[;:])/.exec(text) ?? [];
  let [colon, isQuoted] = [name.length, false];
  for (; colon < text.length && (isQuoted || text[colon] !== ':'); colon += 1)
    if (text[colon] === '"') isQuoted = !isQuoted;
  if (!name || colon === text.length)
    throw badData(`“${text.slice(0, 40)}” is no line of iCalendar.`);
  const [parameters, value] = [text.slice(name.length, colon), text.slice(colon + 1)];
  return { name: name.toUpperCase(), parameters, value, raw: raw.replaceAll(/\r?\n/g, '\r\n') };
}

/** Parses a text that holds exactly one component. */
export function parseComponent(text: string): Component {
  const top: Component = { name: '', lines: [], components: [] };
  const [open, raws] = [[top], text.split(/\r?\n(?![ \t])/, MOST_LINES + 1)];
  if (raws.length > MOST_LINES)
    throw new PreconditionError(403, 'c:max-resource-size', 'The task has too many lines.');
  for (const each of raws.filter((raw) => /\S/.test(raw)).map(parseLine)) {
    const [inner, name] = [
      open.at(-1)!,
      /^(BEGIN|END)$/.test(each.name) && each.value.trim().toUpperCase(),
    ];
    if (name === false) inner.lines.push(each);
    else if (each.name === 'BEGIN' && open.length < DEEPEST && /^[\w-]+$/.test(name)) {
      open.push({ name, lines: [], components: [] });
      inner.components.push(open.at(-1)!);
    } else if (each.name === 'END' && name && name === inner.name) open.pop();
    else throw badData(`“${each.raw.slice(0, 40)}” is out of place.`);
  }
  const [only, another] = top.components;
  if (!only || another || open.length > 1 || top.lines.length > 0)
    throw badData('This is not one whole VCALENDAR.');
  return only;
}

export function textOfComponent({ name, lines, components }: Component): string {
  const own = lines.map(({ raw }) => `${raw}\r\n`).join('');
  return `BEGIN:${name}\r\n${own}${components.map(textOfComponent).join('')}END:${name}\r\n`;
}
