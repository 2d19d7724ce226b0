import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { copySqliteFile, replaceSqliteFile } from '../../server/database/sqlite-files.ts';
import { scratchFile } from '../support/scratch.js';

const skip = !existsSync('/proc/self/fdinfo') && 'needs Linux’s /proc';

test(
  'backups and restores sync only files that are open for writing, as Windows wants',
  { skip },
  async (t) => {
    const [file, copy] = [scratchFile(), scratchFile()];
    writeFileSync(file, '');
    const handle = await open(file);
    await handle.close();
    const writable = [];
    t.mock.method(Object.getPrototypeOf(handle), 'sync', async function sync() {
      const [, flags] = /flags:\s*(\d+)/.exec(readFileSync(`/proc/self/fdinfo/${this.fd}`, 'utf8'));
      if ((await this.stat()).isFile()) writable.push((parseInt(flags, 8) & 3) > 0);
    });
    await copySqliteFile(file, copy);
    chmodSync(file, 0o400);
    await replaceSqliteFile(file, copy);
    assert.deepEqual(writable, [true, true, true]);
  },
);
