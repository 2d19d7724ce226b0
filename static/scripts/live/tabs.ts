// HTTP/1.1 gives a browser six connections, so its tabs share one stream. One visible tab leads, and
// passes on what it hears. They agree over a BroadcastChannel, as plain HTTP has no Web Locks.
import { on } from '../dom.ts';
import { realm, tab, userId } from '../session.ts';
import { refresh } from './refresh.ts';
import { listen } from './stream.ts';

const BEAT_MS = 2000;
/** A leader that has been silent for this long has crashed or is frozen. */
const SILENCE_MS = 5000;
const REPLY_MS = 150;

/** The last time that anything may have changed, by this device's clock, and which tab did it. */
interface News {
  at: number;
  by: string;
}

type Message = { leader: string; news: News } | 'who leads?' | 'nobody leads' | 'notified';

const channel = new BroadcastChannel(realm);
const say = (message: Message): void => channel.postMessage(message);
const askedForAt = Date.now() - performance.now();

let stopListening: (() => void) | undefined;
let isConnected = false;
let news: News | undefined;
let takeOver: number | undefined;

function announce(latest = news ?? { at: 0, by: tab }): void {
  if (stopListening) say({ leader: tab, news: (news = latest) });
}

function hear(latest: News): void {
  const isNew = news ? latest.at !== news.at : latest.at >= askedForAt;
  news = latest;
  if (isNew && latest.by !== tab) refresh();
}

function lead(): void {
  if (stopListening || document.hidden || !userId) return;
  stopListening = listen({
    // The server tells this tab if it has missed anything. The others may have missed more.
    opened() {
      isConnected = true;
      announce({ at: Date.now(), by: tab });
      document.dispatchEvent(new Event('ticklist:connected'));
    },
    lost: () => (isConnected = false),
    notified() {
      say('notified');
      document.dispatchEvent(new Event('ticklist:notified'));
    },
    changed(by) {
      announce({ at: Math.max(Date.now(), (news?.at ?? 0) + 1), by });
      if (by !== tab) refresh();
    },
  });
  announce();
}

function leadAfter(ms: number): void {
  clearTimeout(takeOver);
  takeOver = setTimeout(lead, ms);
}

function stepDown(): void {
  stopListening?.();
  [stopListening, isConnected] = [undefined, false];
}

function resign(): void {
  if (stopListening) say('nobody leads');
  stepDown();
}

function join(): void {
  say('who leads?');
  leadAfter(REPLY_MS);
}

/** After a sleep or a change of network, a stream can be dead without knowing it. */
export function reconnect(): void {
  if (!stopListening) return;
  stepDown();
  lead();
}

channel.addEventListener('message', ({ data }: MessageEvent<Message>) => {
  if (data === 'notified') return void document.dispatchEvent(new Event('ticklist:notified'));
  if (data === 'nobody leads') return leadAfter(Math.random() * REPLY_MS);
  // A new tab may mean a new login, with which a stream that was refused would work.
  if (data === 'who leads?') return isConnected ? announce() : reconnect();
  if (stopListening && tab < data.leader) return announce();
  stepDown();
  leadAfter(SILENCE_MS);
  hear(data.news);
});

setInterval(() => announce(), BEAT_MS);
on('visibilitychange', () => (document.hidden ? resign() : join()));
addEventListener('pagehide', resign);
addEventListener('online', reconnect);
join();
