import { z } from 'zod';
import { zoneChoices } from '../../calendar/zones.ts';
import { type Answer, changed, moved, show } from '../../http/answers.ts';
import { parse, rawText } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { isDeliberate } from '../../http/security.ts';
import type { PublicVisit } from '../../http/visit.ts';
import { endSession, logIn, startSession } from './login.ts';
import { signUp, signUpInput, signUpTerms } from './sign-up.ts';
import { userJson } from './viewer.ts';

export const loginRoutes = new Routes();

const access = 'public';

const loginInput = z.object({
  name: rawText('Name').refine((name) => /\S/.test(name), 'Name is required.'),
  password: rawText('Password').refine(Boolean, 'Password is required.'),
});

function backTo({ returnTo, config }: PublicVisit): string | undefined {
  return returnTo && config.basePath + returnTo;
}

loginRoutes.get('/signup', { access }, (visit) => {
  const { db, moment, query } = visit;
  return show({
    title: 'Create an account',
    template: 'accounts/signup',
    data: async () => ({
      ...(await signUpTerms(db, visit)),
      values: { invite: query.invite, timeZone: moment.zone, returnTo: backTo(visit) },
      zones: zoneChoices(moment.zone),
    }),
  });
});

const signUpForm = { id: 'register-form', page: '/signup' };

loginRoutes.post('/users', { access, form: signUpForm }, async (visit) => {
  const user = await signUp(visit, parse(signUpInput, visit.body));
  await startSession(visit.ctx, user.id);
  const payload = { user: userJson(user) };
  return changed({
    message: 'Your account is ready.',
    payload,
    location: '/',
    created: '/settings',
    reload: true,
  });
});

loginRoutes.get('/login', { access }, (visit) => {
  if (visit.user?.name && visit.returnTo) return moved(visit.returnTo);
  return show({
    title: 'Log in',
    template: 'accounts/login',
    data: () => ({ returnTo: backTo(visit) }),
  });
});

const loginForm = { id: 'login-form', page: '/login' };

loginRoutes.post('/login', { access, form: loginForm }, async (visit) => {
  const { name, password } = parse(loginInput, visit.body);
  const user = await logIn(visit, name, password);
  const payload = { user: userJson(user) };
  return changed({ message: `Logged in as ${user.name}.`, payload, location: '/', reload: true });
});

async function logOut({ ctx }: PublicVisit): Promise<Answer> {
  await endSession(ctx);
  return changed({ message: 'Logged out.', location: '/', ignoreReturnTo: true, reload: true });
}

loginRoutes.post('/logout', { access }, logOut);

loginRoutes.get('/logout', { access, acts: true }, (visit) => {
  return isDeliberate(visit.ctx, visit.config)
    ? logOut(visit)
    : show({ title: 'Log out', template: 'accounts/logout' });
});
