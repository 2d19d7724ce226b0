import { z } from 'zod';
import { zoneChoices } from '../../calendar/zones.ts';
import { type Answer, changed, moved, show } from '../../http/answers.ts';
import { parse, rawText } from '../../http/input.ts';
import type { PublicRequest } from '../../http/request.ts';
import { Routes } from '../../http/routes.ts';
import { isDeliberate } from '../../http/security.ts';
import { userJson } from '../../store/users.ts';
import { endSession, logIn, startSession } from './login.ts';
import { signUp, signUpInput, signUpTerms } from './sign-up.ts';

export const loginRoutes = new Routes();

const access = 'public';

const loginInput = z.object({
  name: rawText('Name').refine((name) => /\S/.test(name), 'Name is required.'),
  password: rawText('Password').refine(Boolean, 'Password is required.'),
});

function backTo({ returnTo, config }: PublicRequest): string | undefined {
  return returnTo && config.basePath + returnTo;
}

loginRoutes.get('/signup', { access }, (request) => {
  const { db, moment, query } = request;
  return show({
    title: 'Create an account',
    template: 'accounts/signup',
    data: async () => ({
      ...(await signUpTerms(db, request)),
      values: { invite: query.invite, timeZone: moment.zone, returnTo: backTo(request) },
      zones: zoneChoices(moment.zone),
    }),
  });
});

const signUpForm = { id: 'register-form', page: '/signup' };

loginRoutes.post('/users', { access, form: signUpForm }, async (request) => {
  const user = await signUp(request, parse(signUpInput, request.body));
  await startSession(request.ctx, user.id);
  const payload = { user: userJson(user) };
  return changed({
    message: 'Your account is ready.',
    payload,
    location: '/',
    created: '/settings',
    reload: true,
  });
});

loginRoutes.get('/login', { access }, (request) => {
  if (request.user?.name && request.returnTo) return moved(request.returnTo);
  return show({
    title: 'Log in',
    template: 'accounts/login',
    data: () => ({ returnTo: backTo(request) }),
  });
});

const loginForm = { id: 'login-form', page: '/login' };

loginRoutes.post('/login', { access, form: loginForm }, async (request) => {
  const { name, password } = parse(loginInput, request.body);
  const user = await logIn(request, name, password);
  const payload = { user: userJson(user) };
  return changed({ message: `Logged in as ${user.name}.`, payload, location: '/', reload: true });
});

async function logOut({ ctx }: PublicRequest): Promise<Answer> {
  await endSession(ctx);
  return changed({ message: 'Logged out.', location: '/', ignoreReturnTo: true, reload: true });
}

loginRoutes.post('/logout', { access }, logOut);

loginRoutes.get('/logout', { access, acts: true }, (request) => {
  return isDeliberate(request.ctx, request.config)
    ? logOut(request)
    : show({ title: 'Log out', template: 'accounts/logout' });
});
