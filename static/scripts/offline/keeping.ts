// Has the service worker keep this user's pages. They are kept for as long as a cache has the user's
// name, so that cache is also the setting. static/worker/ is the other half.
import { on } from '../dom.ts';
import { isChange, isLogout, isRefresh, onHtmx } from '../htmx.ts';
import { waiting } from '../outbox/store.ts';
import { basePath, realm, userId } from '../session.ts';
import { dropDelivered, keptAt, settleDelivered } from './delivered-changes.ts';

/** After a change, the next one has the link to itself for this long. */
const PAUSE_MS = 1500;

export type Outcome = 'kept' | 'failed' | 'off';

export const canKeep = 'serviceWorker' in navigator && 'caches' in window;
const scope = new URL(`${basePath}/`, location.href).href;

let timer: number | undefined;

async function owners(): Promise<string[]> {
  const names = canKeep ? await caches.keys().catch(() => []) : [];
  return names.filter((name) => name.startsWith(`ticklist${basePath} `));
}

export const isKeeping = async (): Promise<boolean> => (await owners()).includes(realm);

/** The worker also takes pushes, which end only with the login. */
export async function stopKeeping({ isLeaving = false } = {}): Promise<void> {
  dropDelivered();
  const names = await owners();
  await Promise.all(names.map((name) => caches.delete(name)));
  const registration = canKeep && (await navigator.serviceWorker.getRegistration(scope));
  if (!registration || registration.scope !== scope) return;
  const isPushedTo =
    !isLeaving && (await registration.pushManager?.getSubscription().catch(() => null));
  if (!isPushedTo) await registration.unregister();
}

async function askWorker(): Promise<Outcome> {
  const { active, installing, waiting } = await navigator.serviceWorker.register(
    `${scope}service-worker.js`,
  );
  const { port1, port2 } = new MessageChannel();
  (active ?? waiting ?? installing)?.postMessage('keep up', [port2]);
  port1.start();
  return new Promise((resolve) => port1.addEventListener('message', ({ data }) => resolve(data)));
}

/** Fetches the kept pages that have changed. */
export async function keepUp(): Promise<Outcome> {
  clearTimeout(timer);
  timer = undefined;
  const names = await owners();
  if (names.length === 0) return 'off';
  const isOthers = userId !== '' && !names.includes(realm);
  const settled = userId && !isOthers ? settleDelivered() : undefined;
  const outcome = isOthers ? 'off' : await askWorker().catch(() => 'failed' as const);
  if (outcome === 'kept') settled?.();
  if (outcome !== 'off') return outcome;
  await stopKeeping();
  if (keptAt) location.reload();
  return outcome;
}

export async function startKeeping(): Promise<Outcome> {
  await caches.open(realm);
  return keepUp();
}

onHtmx('htmx:after:swap', ({ ctx }) => {
  if (!ctx.response || (!isChange(ctx) && !isRefresh(ctx))) return;
  clearTimeout(timer);
  timer = setTimeout(() => waiting().length === 0 && void keepUp(), PAUSE_MS);
});

on('visibilitychange', () => timer && void keepUp());

// With no network too. The worker finds out by itself of a login that has ended in any other way.
onHtmx('htmx:before:request', ({ ctx }) => {
  if (isLogout(ctx)) void stopKeeping({ isLeaving: true });
});

void keepUp();
