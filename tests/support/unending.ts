/** Work for a thread that never ends, fills its memory, or does as it is asked. */
export default function work(task: 'spin' | 'hoard' | 'answer'): string {
  const hoard: string[] = [];
  for (let at = 0; task !== 'answer'; at += 1) {
    if (task === 'hoard') hoard.push(`${at}${'x'.repeat(10_000_000)}`.toUpperCase());
  }
  return 'answered';
}
