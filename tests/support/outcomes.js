/** A reporter for Node's test runner: a line of JSON for each test, which run.js adds up. */
export default async function* outcomes(events) {
  for await (const { type, data } of events) {
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const outcome = type === 'test:fail' ? 'failed' : data.skip ? 'skipped' : 'passed';
    yield `${JSON.stringify({ outcome, name: data.name, file: data.file, line: data.line })}\n`;
  }
}
