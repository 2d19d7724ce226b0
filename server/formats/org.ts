// Org mode. A headline with no keyword that has tasks under it is a list, or below that a section.
import { parseDue } from '../calendar/due.ts';
import { type Entry, keep, type Source } from './entries/entry.ts';
import { intervalInWords } from './entries/intervals.ts';
import { linesOf, Outline } from './entries/outline.ts';
import { readInstant } from './entries/written-dates.ts';

const OPEN = 'TODO NEXT WAIT WAITING STARTED HOLD DOING SOMEDAY IN-PROGRESS'.split(' ');
const DONE = 'DONE CANCELLED CANCELED'.split(' ');
const PLANNING = /(DEADLINE|SCHEDULED|CLOSED): *([<[][^\]>]{10,60}[\]>])/gi;

/** A list in Markdown may have a star before each item, and an item that starts with TODO. */
export function looksLikeOrg(text: string): boolean {
  const start = text.slice(0, 20_000);
  const count = (pattern: RegExp): number => start.match(pattern)?.length ?? 0;
  const headlines = count(/^\*+ /gm);
  if (headlines === 0 || /^\* \[[ xX]\] /m.test(start)) return false;
  if (
    /^#\+(title|todo|seq_todo|startup|filetags):|^[ \t]*(DEADLINE|SCHEDULED): *<\d{4}-|^[ \t]*:PROPERTIES:/im.test(
      start,
    )
  )
    return true;
  const hasKeywords =
    count(/^\*+ (TODO|DONE|NEXT|WAITING) /gim) >= headlines / 2 && !/^[ \t]+\* |^#+ /m.test(start);
  return hasKeywords || /^\* .*\n(.*\n){0,20}\*\* (?!.*\*\*)/m.test(start);
}

interface Headline {
  line: number;
  level: number;
  keyword: string | undefined;
  text: string;
  body: [line: number, text: string][];
  holdsTasks?: boolean;
}

/** Such as `<2031-03-04 Tue 09:00 +1w>`. With `.+` a repeat counts from completion. */
function applyStamp(entry: Entry, name: string, stamp: string, zone: string): void {
  const [, day, time, rest = ''] =
    /^.(\d{4}-\d\d-\d\d)(?: +\p{L}+\.?)?(?: +(\d\d?:\d\d))?(.*).$/u.exec(stamp) ?? [];
  const due = day ? parseDue(time ? `${day}T${time.padStart(5, '0')}` : day, zone) : undefined;
  const [whole = '', mark, count, unit = ''] = /(\+\+|\.\+|\+)(\d+)([dwmy])/.exec(rest) ?? [];
  const isTaken = due && (name === 'CLOSED' || !entry.due);
  if (!isTaken || rest.replace(whole, '').trim()) keep(entry, name, stamp);
  if (!isTaken) return;
  if (name === 'CLOSED') entry.completedAt = due.instant ?? readInstant(due.day, zone);
  else
    Object.assign(entry, {
      due,
      repeat: intervalInWords(count, unit),
      repeatFrom: mark === '.+' ? 'completion' : 'due',
    });
}

function entryOf({ line, keyword, text }: Headline, done: string[]): Entry {
  const words = text.split(/[ \t]+/);
  const tags = /^:[^\s:]\S*:$/.test(words.at(-1) ?? '') ? words.pop()!.split(':') : [];
  const letter = /^\[#([A-Z])\]$/.exec(words[0] ?? '')?.[1];
  const title = words
    .slice(Number(letter !== undefined))
    .filter((word) => !/^\[\d*(\/\d*|%)\]$/.test(word))
    .join(' ');
  const entry: Entry = {
    line,
    title,
    labels: tags,
    done: done.includes(keyword ?? ''),
    priority: letter ? 'AB'.indexOf(letter) + 1 || 3 : undefined,
  };
  if (keyword && !/^(TODO|DONE)$/.test(keyword)) keep(entry, 'Status', keyword);
  return entry;
}

/** Gives the items that have a box, which are its subtodos. */
function readBody(entry: Entry, body: Headline['body'], zone: string): Entry[] {
  const [notes, items, outline] = [[] as string[], [] as Entry[], new Outline()];
  outline.place(entry, 0, entry.key);
  for (const [at, [line, content]] of body.entries()) {
    const text = content.trim();
    const [, box, title] = /^(?:[-+*]|\d+[.)]) +\[([ xX-])\] +(.*)/.exec(text) ?? [];
    const [, name, value] = /^:([\w-]+): *(.*)/.exec(text) ?? [];
    if (/^(DEADLINE|SCHEDULED|CLOSED):/i.test(text) && !text.replaceAll(PLANNING, '').trim()) {
      // A deadline comes before the day on which work is to start.
      for (const [, kind = '', stamp = ''] of [...text.matchAll(PLANNING)].sort((a, b) =>
        a[1]!.localeCompare(b[1]!),
      ))
        applyStamp(entry, kind.toUpperCase(), stamp, zone);
    } else if (/^<\d{4}-[^>]*>$/.test(text)) applyStamp(entry, 'Date', text, zone);
    else if (title)
      items.push(outline.place({ line, title, done: /x/i.test(box!) }, 1 + content.search(/\S/)));
    else if (!name) notes.push((line - (body[at - 1]?.[0] ?? line) > 1 ? '\n' : '') + text);
    else if (!/^(ID|CUSTOM_ID|LAST_REPEAT)$/i.test(name)) keep(entry, name, value);
  }
  entry.description = notes.join('\n').trim();
  return items;
}

export function* readOrg(text: string, { moment, lists }: Source): Generator<Entry> {
  const [open, done, headlines, above] = [[...OPEN], [...DONE], [] as Headline[], [] as Headline[]];
  let fileList: string | undefined;
  // Where no keyword is in capitals, they are in any case.
  const isExact = /^\*+ (TODO|DONE) /m.test(text);
  for (const [line, content] of linesOf(text)) {
    const [, stars, first = '', rest = ''] = /^(\*+)[ \t]+(\S*)[ \t]*(.*)/s.exec(content) ?? [];
    const [, setting = '', value = ''] = /^#\+(\w+): *(.*)/.exec(content) ?? [];
    if (stars) {
      const keyword = [...open, ...done].find(
        (each) => each === (isExact ? first : first.toUpperCase()),
      );
      const headline = {
        line,
        level: stars.length,
        keyword,
        text: (keyword ? rest : `${first} ${rest}`).trim(),
        body: [],
      };
      while ((above.at(-1)?.level ?? 0) >= headline.level) above.pop();
      if (keyword) for (const each of above.slice(0, 50)) each.holdsTasks = true;
      above.push(headline);
      headlines.push(headline);
    } else if (/^(seq_|typ_)?todo$/i.test(setting) && open.length < 200) {
      const words = value
        .replaceAll(/\([^()]{0,20}\)/g, '')
        .trim()
        .split(/ +/, 50);
      const bar = words.includes('|') ? words.indexOf('|') : words.length - 1;
      open.push(...words.slice(0, bar));
      done.push(...words.slice(bar).filter((word) => word !== '|'));
    } else if (/^title$/i.test(setting) && headlines.length === 0) fileList = value.trim();
    else if (headlines.length > 0) headlines.at(-1)!.body.push([line, content]);
    else if (!/^(startup|options|tags)$/i.test(setting))
      yield { line, title: content.trim(), skipped: 'under no headline' };
  }
  const groups: { level: number; name: string }[] = [];
  let [outline, taskLevel] = [new Outline(), Infinity];
  for (const headline of headlines) {
    const { level, keyword, holdsTasks, body } = headline;
    const entry = entryOf(headline, done);
    while ((groups.at(-1)?.level ?? 0) >= level) groups.pop();
    if (level <= taskLevel) taskLevel = Infinity;
    if (
      !keyword &&
      holdsTasks &&
      level < taskLevel &&
      groups.length < (fileList ? 1 : 2) &&
      body.length === 0 &&
      entry.labels?.length === 0
    ) {
      if (groups.push({ level, name: entry.title }) === 1 && !fileList) lists.push(entry.title);
      outline = new Outline();
      continue;
    }
    taskLevel = Math.min(taskLevel, level);
    const [list, section] = [...(fileList ? [fileList] : []), ...groups.map(({ name }) => name)];
    const { parent } = outline.place(entry, level);
    const items = readBody(entry, body, moment.zone);
    yield Object.assign(entry, { list, section, parent });
    yield* items;
  }
}
