// Where a user's channel may lead. The host's own networks are not theirs to reach through Ticklist.
import { isIP } from 'node:net';
import { isLoopback } from '../../../runtime/config.ts';
import { lazyRequire } from '../../../runtime/lazy-require.ts';

const ipaddr = lazyRequire<typeof import('ipaddr.js')>('ipaddr.js');

/** Link-local addresses are not among them: that is where clouds keep a machine's credentials. */
const PRIVATE = ['loopback', 'private', 'uniqueLocal', 'carrierGradeNat'];

export const BARRED =
  'That address is on a private network, which the host of this Ticklist has not allowed.';

export function mayReach(address: string, privateToo: boolean): boolean {
  if (!isIP(address) || !ipaddr().isValid(address)) return false;
  const parsed = ipaddr().process(address);
  if (parsed.range() !== 'unicast') return privateToo && PRIVATE.includes(parsed.range());
  return parsed.kind() === 'ipv4' || parsed.match(ipaddr().parseCIDR('2000::/3'));
}

/** As far as can be told without looking its name up. */
export function mayBeReached({ hostname }: URL, privateToo: boolean): boolean {
  const host = hostname.replace(/^\[(.*)\]$/, '$1');
  return isIP(host)
    ? mayReach(host, privateToo)
    : privateToo || !isLoopback(host.replace(/\.$/, ''));
}
