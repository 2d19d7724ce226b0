import { crc32, deflateRawSync } from 'node:zlib';

function words(...pairs) {
  return Buffer.concat(
    pairs.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

/** A zip of these files by name. With `claimed`, each says that it has that size. */
export function zipOf(files, claimed) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes, { level: 1 });
    const head = words(
      [2, 20],
      [2, 0x800],
      [2, 8],
      [4, 0],
      [4, crc32(bytes)],
      [4, packed.length],
      [4, claimed ?? bytes.length],
      [2, name.length],
      [2, 0],
    );
    directory.push(
      words([4, 0x02014b50], [2, 20]),
      head,
      Buffer.alloc(10),
      words([4, offset]),
      name,
    );
    parts.push(words([4, 0x04034b50]), head, name, packed);
    offset += 4 + head.length + name.length + packed.length;
  }
  const [listing, count] = [Buffer.concat(directory), Object.keys(files).length];
  return Buffer.concat([
    ...parts,
    listing,
    words(
      [4, 0x06054b50],
      [4, 0],
      [2, count],
      [2, count],
      [4, listing.length],
      [4, offset],
      [2, 0],
    ),
  ]);
}

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function cellOf(value, place) {
  if (value instanceof Date)
    return `<c r="${place}" s="1"><v>${value.getTime() / 86_400_000 + 25_569}</v></c>`;
  if (typeof value === 'string')
    return `<c r="${place}" t="inlineStr"><is><t>${value.replaceAll('&', '&amp;')}</t></is></c>`;
  return value === null
    ? ''
    : `<c r="${place}"${typeof value === 'boolean' ? ' t="b"' : ''}><v>${Number(value)}</v></c>`;
}

/** An Excel workbook of these sheets by name, each of rows of cells. `merged` has ranges such as A2:C2. */
export function workbookOf(sheets, merged = []) {
  const names = Object.keys(sheets);
  const rowOf = (cells, at) =>
    `<row r="${at + 1}">${cells.map((cell, column) => cellOf(cell, `${'ABCDEFGHIJ'[column]}${at + 1}`)).join('')}</row>`;
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  return zipOf({
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => relation(`r${at}`, 'worksheet', `worksheets/sheet${at + 1}.xml`)).join('')}${relation('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet ${MAIN}><sheetData>${sheets[name].map(rowOf).join('')}</sheetData><mergeCells>${merged.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells></worksheet>`,
      ]),
    ),
  });
}
