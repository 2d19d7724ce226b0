// What a workbook's XML says besides the cells' values, which are all that the Excel library gives.
import { Parser } from 'htmlparser2';
import type { ZipMember } from '../zip/archive.ts';

type Attributes = Record<string, string | undefined>;

export interface SheetInfo {
  name: string;
  isHidden: boolean;
  /** Where the zip has its cells. A chart has none. */
  path: string | undefined;
}

/** How a sheet's cells look. Rows count from 1 and columns from 0. */
export interface Looks {
  /** The columns that are struck through in each row. */
  struck: Map<number, number[]>;
  /** The rows that have a cell merged across columns. */
  merged: Set<number>;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Calls `see` with each element, and the name of the one that it is in. */
async function walk(
  part: ZipMember | undefined,
  see: (name: string, attributes: Attributes, parent: string | undefined) => void,
): Promise<void> {
  const open: string[] = [];
  new Parser(
    {
      onopentag(name, attributes) {
        see(localName(name), attributes, open.at(-1));
        open.push(localName(name));
      },
      onclosetag: () => void open.pop(),
    },
    { xmlMode: true },
  ).end((await part?.read())?.toString() ?? '');
}

const isOn = ({ val = '1' }: Attributes): boolean => val === '1' || val === 'true';

/** "C7" is row 7 and column 2. */
function placeOf(address = ''): [row: number, column: number] {
  const [, letters = '', row] = /^([A-Z]{1,3})(\d+)$/.exec(address) ?? [];
  return [
    Number(row),
    letters.split('').reduce((sum, each) => sum * 26 + parseInt(each, 36) - 9, 0) - 1,
  ];
}

export class WorkbookParts {
  readonly #parts: Map<string | undefined, ZipMember>;
  #struckStyles: Promise<boolean[]> | undefined;
  #struckTexts: Promise<boolean[]> | undefined;

  constructor(parts: ZipMember[]) {
    this.#parts = new Map(parts.map((part) => [part.name, part]));
  }

  async sheets(): Promise<SheetInfo[]> {
    const paths = new Map<string | undefined, string>();
    await walk(
      this.#parts.get('xl/_rels/workbook.xml.rels'),
      (_name, { Id, Type, Target = '' }) => {
        if (Type?.endsWith('/worksheet'))
          paths.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`);
      },
    );
    const sheets: SheetInfo[] = [];
    await walk(
      this.#parts.get('xl/workbook.xml'),
      (element, { name = '', state = '', ...rest }) => {
        if (element !== 'sheet') return;
        const [, id] = Object.entries(rest).find(([key]) => localName(key) === 'id') ?? [];
        sheets.push({ name, isHidden: /hidden/i.test(state), path: paths.get(id) });
      },
    );
    return sheets;
  }

  async looksOf({ path }: SheetInfo): Promise<Looks> {
    const styles = await (this.#struckStyles ??= this.#readStyles());
    const texts = await (this.#struckTexts ??= this.#readTexts());
    const looks: Looks = { struck: new Map(), merged: new Set() };
    const part = this.#parts.get(path);
    const xml = (await part?.read())?.toString() ?? '';
    if (!styles.includes(true) && !texts.includes(true) && !xml.includes('mergeCell')) return looks;
    let [cell, isValue]: [Attributes, boolean] = [{}, false];
    function strike(): void {
      const [row, column] = placeOf(cell.r);
      if (!looks.struck.get(row)?.push(column)) looks.struck.set(row, [column]);
    }
    new Parser(
      {
        onopentag(name, attributes: Attributes) {
          isValue = localName(name) === 'v';
          if (localName(name) === 'c' && styles[Number((cell = attributes).s)]) strike();
          if (localName(name) !== 'mergeCell') return;
          const [from, to] = attributes.ref?.split(':', 2).map(placeOf) ?? [];
          if (from && from[0] === to?.[0]) looks.merged.add(from[0]);
        },
        ontext(text) {
          if (isValue && cell.t === 's' && texts[Number(text)]) strike();
          isValue = false;
        },
      },
      { xmlMode: true },
    ).end(xml);
    return looks;
  }

  /** For each style of a cell, whether its font is struck through. */
  async #readStyles(): Promise<boolean[]> {
    const [fonts, styles]: [boolean[], boolean[]] = [[], []];
    let isInFonts = false;
    await walk(this.#parts.get('xl/styles.xml'), (name, attributes, parent) => {
      // A conditional format has a font too, which no style refers to.
      if (name === 'font') isInFonts = parent === 'fonts';
      if (name === 'font' && isInFonts) fonts.push(false);
      if (name === 'strike' && isInFonts) fonts[fonts.length - 1] = isOn(attributes);
      if (name === 'xf' && parent === 'cellXfs')
        styles.push(fonts[Number(attributes.fontId)] ?? false);
    });
    return styles;
  }

  /** For each shared text, whether all its runs are struck through, as when it was selected in its cell. */
  async #readTexts(): Promise<boolean[]> {
    const texts: boolean[] = [];
    let [runs, struck] = [0, 0];
    await walk(this.#parts.get('xl/sharedStrings.xml'), (name, attributes) => {
      if (name === 'si') [runs, struck, texts[texts.length]] = [0, 0, false];
      if (name === 'r') runs += 1;
      if (name === 'strike' && isOn(attributes)) struck += 1;
      if (runs > 0) texts[texts.length - 1] = struck === runs;
    });
    return texts;
  }
}
