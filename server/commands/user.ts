import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import type { Reader } from '../database/database.ts';
import { withDatabase } from '../database/open.ts';
import {
  accountNamed,
  ACCOUNTS_LOCK,
  allAccounts,
  createAccount,
  setPassword,
} from '../features/accounts/actions.ts';
import { newPassword, userName } from '../features/accounts/input.ts';
import { hashPassword } from '../features/accounts/passwords.ts';
import { parse } from '../http/input.ts';
import type { Config } from '../runtime/config.ts';
import { CommandError } from '../runtime/errors.ts';
import { type CurrentUser, currentUserOf } from '../store/users.ts';

async function askTwice(): Promise<string> {
  const muted = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: muted, terminal: true });
  terminal.on('SIGINT', () => process.exit(130));
  const answers: string[] = [];
  for (const prompt of ['Password: ', 'Again: ']) {
    process.stderr.write(prompt);
    answers.push(await terminal.question(''));
    process.stderr.write('\n');
  }
  terminal.close();
  if (answers[0] !== answers[1]) throw new CommandError('The two passwords differ.');
  return answers[0] ?? '';
}

async function readPasswordHash(): Promise<string> {
  const given = process.stdin.isTTY
    ? await askTwice()
    : (await text(process.stdin)).split(/\r?\n/)[0];
  return hashPassword(parse(z.object({ password: newPassword }), { password: given }).password);
}

export async function existingAccount(db: Reader, name: string): Promise<CurrentUser> {
  const account = await accountNamed(db, name);
  if (!account)
    throw new CommandError(`There is no account named ${name}. See "ticklist user list".`);
  return currentUserOf(account);
}

export function addUser(config: Config, given: string): Promise<void> {
  const { name } = parse(z.object({ name: userName }), { name: given });
  return withDatabase(config.database, async (db) => {
    const passwordHash = await readPasswordHash();
    const user = await db.write(ACCOUNTS_LOCK, (tx) => createAccount(tx, { name, passwordHash }));
    console.log(`Added ${name}${user.isAdmin ? ' as the admin' : ''}.`);
  });
}

export function resetPassword(config: Config, name: string): Promise<void> {
  return withDatabase(config.database, async (db) => {
    const { id } = await existingAccount(db, name);
    const passwordHash = await readPasswordHash();
    await db.write({ userId: id }, (tx) => setPassword(tx, id, passwordHash, Date.now()));
    console.log(`Set the password of ${name}, who is logged out everywhere.`);
  });
}

export function listUsers(config: Config): Promise<void> {
  return withDatabase(config.database, async (db) => {
    const users = await allAccounts(db);
    if (users.length === 0) console.error(`There are no accounts yet in ${db.place}.`);
    for (const { id, name, isAdmin } of users)
      console.log([id, name, isAdmin ? 'admin' : 'member'].join('\t'));
  });
}
