// Browsers drop and replace a push subscription without a word, so each page load renews this device's.
import { basePath, realm, userId } from '../session.ts';

const CHANNEL = `${realm} push channel`;

interface Renewed {
  channel: { id: number } | null;
  isLost: boolean;
}

export const hasPush =
  'serviceWorker' in navigator && 'PushManager' in window && 'Notification' in window;

async function ask<Payload>(path: string, body?: object): Promise<Payload> {
  const answer = await fetch(basePath + path, {
    method: body ? 'POST' : 'GET',
    headers: {
      Accept: 'application/json',
      'Content-Type': 'application/json',
      'Ticklist-Background': 'true',
      'Ticklist-User': userId,
    },
    body: body && JSON.stringify(body),
  });
  if (!answer.ok) throw new Error(`The server answered ${answer.status}.`);
  return (await answer.json()).payload;
}

export async function subscribe(key?: string): Promise<PushSubscription> {
  await navigator.serviceWorker.register(`${basePath}/service-worker.js`);
  const { pushManager } = await navigator.serviceWorker.ready;
  const make = (): Promise<PushSubscription> =>
    pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: key });
  // One that was made with another server's key is in the way.
  return make().catch(async () => {
    await (await pushManager.getSubscription())?.unsubscribe();
    return make();
  });
}

async function renewNow(): Promise<void> {
  const id = localStorage.getItem(CHANNEL) ?? undefined;
  const registration = await navigator.serviceWorker.getRegistration(`${basePath}/`);
  const subscription = await registration?.pushManager.getSubscription();
  if (!subscription && !id) return;
  let renewed = subscription && (await ask<Renewed>('/channels/renew', { id, subscription }));
  if (!renewed || renewed.isLost) {
    const { publicKey } = await ask<{ publicKey: string }>('/channels');
    await subscription?.unsubscribe();
    const fresh = { id, subscription: await subscribe(publicKey), isFresh: true };
    renewed = await ask<Renewed>('/channels/renew', fresh);
  }
  if (renewed.channel) localStorage.setItem(CHANNEL, String(renewed.channel.id));
  else localStorage.removeItem(CHANNEL);
}

/** Tabs take turns. A failure waits for the next page: the server tells of a device that it cannot reach. */
export function renew(): void {
  if (userId && hasPush && Notification.permission === 'granted')
    navigator.locks.request(CHANNEL, renewNow).catch(() => undefined);
}

renew();
