// Shows what is pushed, and does what its buttons say.
import { basePath } from './kept.ts';

declare const self: ServiceWorkerGlobalScope;

interface Pushed {
  key?: string;
  title?: string;
  body?: string;
  url?: string;
  actions?: { label: string; url: string }[];
}

function read({ data }: PushEvent): Pushed {
  try {
    return data?.json() ?? {};
  } catch {
    return {};
  }
}

// A browser ends the subscription of a worker that shows nothing for a push.
self.addEventListener('push', (event) => {
  const { key, title = 'Ticklist', body, url, actions = [] } = read(event);
  const buttons = actions.map((each) => ({ action: each.url, title: each.label }));
  const options = { body, tag: key, data: url, icon: `${basePath}/icon-192.png`, actions: buttons };
  event.waitUntil(self.registration.showNotification(title, options));
});

async function follow({ action, notification }: NotificationEvent): Promise<unknown> {
  const answer = action
    ? await fetch(action, { method: 'POST', credentials: 'omit' }).catch(() => undefined)
    : undefined;
  notification.close();
  // With no signal the todo's page opens instead, where a tick waits in the outbox.
  return answer?.ok || self.clients.openWindow(notification.data ?? `${basePath}/notifications`);
}

self.addEventListener('notificationclick', (event) => event.waitUntil(follow(event)));
