// A spreadsheet runs a cell that starts with one of these. An apostrophe makes it text, and a
// cell that already looks guarded gets one more, so that taking one off always gives the original.
const formula = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

export function guarded(cell: string): string {
  return formula.test(cell) ? `'${cell}` : cell;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && formula.test(cell) ? cell.slice(1) : cell;
}
