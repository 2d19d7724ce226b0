/** Work for a thread that never ends, fills its memory, or does as it is asked. */
export default function work(task: 'spin' | 'hoard' | 'answer'): string {
  const hoard: number[][] = [];
  for (let at = 0; task !== 'answer'; at += 1)
    if (task === 'hoard') hoard.push(Array<number>(1000).fill(at));
  return 'answered';
}
