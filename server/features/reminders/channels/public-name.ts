import { isIP } from 'node:net';
import type { Config } from '../../../runtime/config.ts';

const LOCAL_NAME = /^[^.]*$|\.(localhost|local|localdomain|lan|home|home\.arpa|internal)\.?$/i;

/** Whether a host's name means something outside its own network. Mail and push services want one that does. */
export const isPublicName = (host: string): boolean => !isIP(host) && !LOCAL_NAME.test(host);

/** The bare address that mails come from, and its domain. */
export function senderOf({ mail }: Config): { address: string; domain: string } {
  const [address = '', domain = ''] = /[^\s<]+@([^\s>@]+)(?=>?$)/.exec(mail?.from ?? '') ?? [];
  return { address, domain };
}
