import { z } from 'zod';
import { MOST_MINUTES } from '../../../entities/reminder.ts';
import { CLOCKS, THEMES, User, WEEK_STARTS } from '../../../entities/user.ts';
import { nextTimeOfDay, parseTime } from '../../calendar/due.ts';
import { minutesInWords } from '../../calendar/format.ts';
import { zoneChoices } from '../../calendar/zones.ts';
import { changed, show } from '../../http/answers.ts';
import {
  clearable,
  oneOf,
  optional,
  parse,
  rawText,
  readAs,
  timeZone,
  whole,
} from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { Routes } from '../../http/routes.ts';
import { forbidden } from '../../runtime/errors.ts';
import { currentUserOf, userJson } from '../../store/users.ts';
import { deleteAccount, endSessions, setPassword } from './actions.ts';
import { requireAccount } from './invites.ts';
import { confirmPassword, endSession } from './login.ts';
import { hashPassword, newPassword } from './passwords.ts';

export const settingsRoutes = new Routes();

const settingsInput = z.object({
  timeZone: optional(timeZone),
  theme: optional(oneOf('theme', THEMES)),
  weekStart: optional(oneOf('weekStart', WEEK_STARTS)),
  clock: optional(oneOf('clock', CLOCKS)),
  remindMinutesBefore: clearable(whole('remindMinutesBefore', 0, MOST_MINUTES)),
  digestAt: clearable(readAs('digestAt', parseTime, 'a time such as 08:00')),
  password: newPassword.optional(),
  currentPassword: rawText('Your current password').optional(),
});

const leavingInput = z.object({ password: rawText('Password').optional() });

async function newPasswordHash(
  request: AppRequest,
  password: string,
  current?: string,
): Promise<string> {
  if (request.ctx.state.identity?.via === 'token')
    throw forbidden('A token cannot change the password.');
  requireAccount(request);
  await confirmPassword(request, current, 'currentPassword');
  return hashPassword(password);
}

function leadChoices(own: number | null): [string, string][] {
  const minutes = [...new Set([0, 5, 10, 15, 30, 60, 120, 1440, own ?? 0])].sort((a, b) => a - b);
  return [
    ...minutes.map((each): [string, string] => [`${each}`, minutesInWords(each)]),
    ['', 'Never'],
  ];
}

settingsRoutes.get('/settings', ({ user }) => {
  return show({
    title: 'Settings',
    template: 'accounts/settings',
    payload: () => ({ user: userJson(user) }),
    data: () => ({
      zones: zoneChoices(user.timeZone),
      leads: leadChoices(user.remindMinutesBefore),
    }),
  });
});

settingsRoutes.put(
  '/settings',
  { form: { id: 'settings-form', page: '/settings' } },
  async (request) => {
    const { ctx, db, user, body } = request;
    if ('password' in body) ctx.state.form = { id: 'password-form', page: '/settings' };
    const { password, currentPassword, ...settings } = parse(settingsInput, body);
    const passwordHash = password && (await newPasswordHash(request, password, currentPassword));
    const saved = await db.write({ userId: user.id }, async (tx) => {
      const entity = await tx.em.findOneOrFail(User, user.id);
      Object.assign(
        entity,
        Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
      );
      if (settings.timeZone ?? settings.digestAt !== undefined) {
        const { digestAt, timeZone: zone } = currentUserOf(entity);
        entity.nextDigestAt = digestAt ? nextTimeOfDay(digestAt, zone, request.moment.now) : null;
      }
      if (passwordHash) await setPassword(tx, user.id, passwordHash, ctx.state.storedSessionId);
      // Open pages show their days and times in the new way.
      if (settings.timeZone ?? settings.clock) tx.signal({ kind: 'changed', userIds: [user.id] });
      return currentUserOf(entity);
    });
    const message = password
      ? 'Password changed. You are logged out everywhere else.'
      : 'Settings saved.';
    // The theme is set on the page itself, which no fragment reaches.
    return changed({
      message,
      payload: { user: userJson(saved) },
      location: '/settings',
      reload: true,
    });
  },
);

settingsRoutes.delete('/sessions', { access: 'password' }, async ({ ctx, db, user }) => {
  await db.write('rows', (tx) => endSessions(tx, user.id, ctx.state.storedSessionId));
  return changed({ message: 'You are logged out everywhere else.', location: '/settings' });
});

const form = { id: 'delete-account-form', page: '/settings' };

settingsRoutes.delete('/account', { access: 'password', form }, async (request) => {
  requireAccount(request);
  await confirmPassword(request, parse(leavingInput, request.body).password, 'password');
  await request.db.write({ userId: request.user.id, isLong: true }, (tx) =>
    deleteAccount(tx, request.user.id),
  );
  await endSession(request.ctx);
  return changed({
    message: 'Your account is deleted.',
    location: '/',
    ignoreReturnTo: true,
    reload: true,
  });
});
