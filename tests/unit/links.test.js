import assert from 'node:assert/strict';
import { test } from 'node:test';
import { linksIn } from '../../server/text/links.ts';
import renderNote from '../../server/text/markdown.ts';

const renderMarkdown = (text) => renderNote(text).html;

const inNote = (text) =>
  [...renderMarkdown(text).matchAll(/href="([^"]*)"/g)].map(([, href]) =>
    href.replaceAll('&amp;', '&'),
  );
const inTitle = (text) => (linksIn(text) ?? []).flatMap(({ href }) => href ?? []);

test('addresses are links, in a title and in a note', () => {
  for (const [text, ...links] of [
    ['See https://example.org/a_(b).', 'https://example.org/a_(b)'],
    ['(www.example.com/x?y=1), then', 'https://www.example.com/x?y=1'],
    ['[The report](https://example.org/r) is due', 'https://example.org/r'],
    ['[shop](www.example.com)', 'https://www.example.com'],
    ['Open obsidian://open?vault=_a_&file=b*c*d!', 'obsidian://open?vault=_a_&file=b*c*d'],
    [
      '**x-devonthink-item://ABC** things:///show?id=1',
      'x-devonthink-item://ABC',
      'things:///show?id=1',
    ],
    ['Edit readme.md, main.py and www. and awww.so.cute'],
  ]) {
    assert.deepEqual([inTitle(text), inNote(text)], [links, links], text);
  }
});

test('script and data URLs never are', () => {
  for (const address of [
    'javascript:alert(1)',
    'JaVaScRiPt://%0aalert(1)',
    'java&#115;cript:alert(1)',
    '&#1;javascript:alert(1)',
    'vbscript://x',
    'data:image/png;base64,AAAA',
    'data://text/html,x',
    'file:///etc/passwd',
    'blob:https:x',
  ]) {
    for (const text of [address, `[a](${address})`, `<${address}>`, `[a][b]\n\n[b]: ${address}`]) {
      const schemes = [...inTitle(text), ...inNote(text)].map(
        (href) => new URL(href, 'https://example.org').protocol,
      );
      assert.deepEqual(
        schemes.filter((scheme) => scheme !== 'https:'),
        [],
        text,
      );
    }
  }
});

test('all else in a title is as typed', () => {
  const words = '*Buy* <b>2</b> &amp; \\_x [soon](maybe) `a` ';
  assert.deepEqual(
    linksIn(`${words}www.example.com`).map(({ text }) => text),
    [words, 'www.example.com'],
  );
});

test('paths are shown as typed, and other backslashes still escape', () => {
  for (const path of String.raw`\\nas\share\_old|C:\My Files\_old\*.txt|%TEMP%\_a_\.git|in ..\_up\#1|"\\10.0.0.2\c$\"`.split(
    '|',
  )) {
    assert.equal(renderMarkdown(path), `<p>${path.replaceAll('"', '&quot;')}</p>\n`);
  }
  assert.equal(
    renderMarkdown(String.raw`\*a\* b\_c **C:\x\_y**`),
    '<p>*a* b_c <strong>C:\\x\\_y</strong></p>\n',
  );
});

test('a Unix path keeps its stars and underscores, and can still be stressed', () => {
  for (const path of ['~/a/__init__.py', 'in /var/*/log/*.gz', '(../_a_/*) and ./*']) {
    assert.equal(renderMarkdown(path), `<p>${path}</p>\n`);
  }
  assert.equal(renderMarkdown('**see /etc/a_b**.'), '<p><strong>see /etc/a_b</strong>.</p>\n');
});

test('a list’s boxes are drawn', () => {
  const html = renderMarkdown('- [ ] one\n- [X] **two**\n- [a] three\n\n[ ] four');
  assert.deepEqual(
    [...html.matchAll(/aria-checked="(\w+)" aria-label="([^"]*)"/g)].map((box) => box.slice(1)),
    [
      ['false', 'one'],
      ['true', 'two'],
    ],
  );
  assert.equal(html.replaceAll(/<[^>]*>|\s/g, ''), '[]one[x]two[a]three[]four');
});
