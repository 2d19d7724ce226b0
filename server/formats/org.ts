// Org mode. A headline with no keyword that has tasks under it is a list, or below that a section.
import { parseDue } from '../calendar/due.ts';
import { type ImportContext, type ImportedTodo, keepAsNote } from './import/imported-todo.ts';
import { linesOf, Outline } from './import/indented-lines.ts';
import { readInstant } from './import/parse-date.ts';
import { intervalInWords } from './import/repeat-intervals.ts';

const OPEN = 'TODO NEXT WAIT WAITING STARTED HOLD DOING SOMEDAY IN-PROGRESS'.split(' ');
const DONE = 'DONE CANCELLED CANCELED'.split(' ');
const PLANNING = /(DEADLINE|SCHEDULED|CLOSED): *([<[][^\]>]{10,60}[\]>])/gi;

/** A list in Markdown may have a star before each item, and an item that starts with TODO. */
export function looksLikeOrg(text: string): boolean {
  const start = text.slice(0, 20_000);
  const count = (pattern: RegExp): number => start.match(pattern)?.length ?? 0;
  const headlines = count(/^\*+ /gm);
  const boxes = count(/^\* \[[ xX]\] /gm);
  const own = count(
    /^#\+(title|todo|seq_todo|startup|filetags):|^[ \t]*(DEADLINE|SCHEDULED): *<\d{4}-|^[ \t]*:PROPERTIES:/gim,
  );
  const keywords = count(/^\*+ (TODO|DONE|NEXT|WAITING) /gm);
  // A box after one star is Markdown's, so Org's own marks must outnumber those.
  if (headlines === 0 || (boxes > 0 && own + keywords <= boxes)) return false;
  if (own > 0) return true;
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
function applyStamp(todo: ImportedTodo, name: string, stamp: string, zone: string): void {
  const [, day, time, rest = ''] =
    /^.(\d{4}-\d\d-\d\d)(?: +\p{L}+\.?)?(?: +(\d\d?:\d\d))?(.*).$/u.exec(stamp) ?? [];
  const due = day ? parseDue(time ? `${day}T${time.padStart(5, '0')}` : day, zone) : undefined;
  const [whole = '', mark, count, unit = ''] = /(\+\+|\.\+|\+)(\d+)([dwmy])/.exec(rest) ?? [];
  if (due && name === 'SCHEDULED' && todo.due && !todo.start) {
    todo.start = due;
    // The start repeats with the deadline, so only a repeat that differs from that is worth a note.
    const isSameRepeat = intervalInWords(count, unit) === todo.repeat;
    if (rest.replace(isSameRepeat ? whole : '', '').trim()) keepAsNote(todo, name, stamp);
    return;
  }
  const isTaken = due && (name === 'CLOSED' || !todo.due);
  if (!isTaken || rest.replace(whole, '').trim()) keepAsNote(todo, name, stamp);
  if (!isTaken) return;
  if (name === 'CLOSED') todo.completedAt = due.instant ?? readInstant(due.day, zone);
  else
    Object.assign(todo, {
      due,
      repeat: intervalInWords(count, unit),
      repeatFrom: mark === '.+' ? 'completion' : 'due',
    });
}

function entryOf({ line, keyword, text }: Headline, done: string[]): ImportedTodo {
  const words = text.split(/[ \t]+/);
  const tags = /^:[^\s:]\S*:$/.test(words.at(-1) ?? '') ? words.pop()!.split(':') : [];
  const letter = /^\[#([A-Z])\]$/.exec(words[0] ?? '')?.[1];
  const title = words
    .slice(Number(letter !== undefined))
    .filter((word) => !/^\[\d*(\/\d*|%)\]$/.test(word))
    .join(' ');
  const todo: ImportedTodo = {
    line,
    title,
    labels: tags,
    done: done.includes(keyword ?? ''),
    priority: letter ? 'AB'.indexOf(letter) + 1 || 3 : undefined,
  };
  if (keyword && !/^(TODO|DONE)$/.test(keyword)) keepAsNote(todo, 'Status', keyword);
  return todo;
}

/** Reads a headline's body, and gives its checkbox items, which are its subtodos. */
function readBody(todo: ImportedTodo, body: Headline['body'], zone: string): ImportedTodo[] {
  const [notes, items, outline] = [[] as string[], [] as ImportedTodo[], new Outline()];
  outline.place(todo, 0, todo.key);
  for (const [at, [line, content]] of body.entries()) {
    const text = content.trim();
    const [, box, title] = /^(?:[-+*]|\d+[.)]) +\[([ xX-])\] +(.*)/.exec(text) ?? [];
    const [, name, value] = /^:([\w-]+): *(.*)/.exec(text) ?? [];
    if (/^(DEADLINE|SCHEDULED|CLOSED):/i.test(text) && !text.replaceAll(PLANNING, '').trim()) {
      // A deadline comes before the day on which work is to start.
      for (const [, kind = '', stamp = ''] of [...text.matchAll(PLANNING)].sort((a, b) =>
        a[1]!.localeCompare(b[1]!),
      ))
        applyStamp(todo, kind.toUpperCase(), stamp, zone);
    } else if (/^<\d{4}-[^>]*>$/.test(text)) applyStamp(todo, 'Date', text, zone);
    else if (title)
      items.push(outline.place({ line, title, done: /x/i.test(box!) }, 1 + content.search(/\S/)));
    else if (!name) notes.push((line - (body[at - 1]?.[0] ?? line) > 1 ? '\n' : '') + text);
    else if (!/^(ID|CUSTOM_ID|LAST_REPEAT)$/i.test(name)) keepAsNote(todo, name, value);
  }
  todo.description = notes.join('\n').trim();
  return items;
}

export function* readOrg(text: string, { moment, lists }: ImportContext): Generator<ImportedTodo> {
  const [open, done, headlines, above] = [[...OPEN], [...DONE], [] as Headline[], [] as Headline[]];
  let fileList: string | undefined;
  // If the file has no keyword in capitals, keywords are matched in any case.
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
    const todo = entryOf(headline, done);
    while ((groups.at(-1)?.level ?? 0) >= level) groups.pop();
    if (level <= taskLevel) taskLevel = Infinity;
    if (
      !keyword &&
      holdsTasks &&
      level < taskLevel &&
      groups.length < (fileList ? 1 : 2) &&
      body.length === 0 &&
      todo.labels?.length === 0
    ) {
      if (groups.push({ level, name: todo.title }) === 1 && !fileList) lists.push(todo.title);
      outline = new Outline();
      continue;
    }
    taskLevel = Math.min(taskLevel, level);
    const [list, section] = [...(fileList ? [fileList] : []), ...groups.map(({ name }) => name)];
    const { parent } = outline.place(todo, level);
    const items = readBody(todo, body, moment.zone);
    yield Object.assign(todo, { list, section, parent });
    yield* items;
  }
}
