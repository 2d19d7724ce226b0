import { setTimeout as sleep } from 'node:timers/promises';

/** Stands for garbage that has not been collected yet. */
const litter: number[][] = [];

/** Work for a thread that never ends, fills its memory, leaves 32 MB behind, or does as it is asked. */
export default async function work(task: 'spin' | 'hoard' | 'litter' | 'answer'): Promise<string> {
  if (task === 'litter') {
    for (let at = 0; at < 400; at += 1) litter.push(Array.from({ length: 10_000 }, () => at));
    return sleep(200, 'littered');
  }
  const hoard: string[] = [];
  for (let at = 0; task !== 'answer'; at += 1) {
    if (task === 'hoard') hoard.push(`${at}${'x'.repeat(10_000_000)}`.toUpperCase());
  }
  return 'answered';
}
