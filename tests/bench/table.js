import { cpus, totalmem } from 'node:os';

const rows = [
  ['Measure', 'Result', 'Target', 'Met'],
  ['---', '---', '---', '---'],
];
export const number = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
export const report = (measure, result, target = '', isMet) =>
  rows.push([measure, result, target, target && (isMet ? 'yes' : 'no')]);

export function reportTimes(measure, [ours, other], most) {
  const result = `${number(ours / other, 2)} (${number(ours, 1)} and ${number(other, 1)} ms)`;
  report(measure, result, most && `at most ${most}`, ours / other <= most);
}

export function printTable() {
  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, ${number(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}\n`,
  );
  for (const row of rows)
    console.log(
      `| ${row.map((cell, at) => cell.padEnd(Math.max(...rows.map((other) => other[at].length)))).join(' | ')} |`,
    );
}
