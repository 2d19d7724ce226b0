import type { Invite } from '../../../entities/invite.ts';
import type { Token } from '../../../entities/token.ts';
import type { Moment } from '../../calendar/due.ts';
import { instantByName, instantInWords } from '../../calendar/format.ts';
import type { TemplateData } from '../../pages/templates.ts';

export function presentInvite({ id, role, expiresAt }: Invite, moment: Moment): TemplateData {
  const allows = role && (role === 'viewer' ? 'can view' : 'can edit');
  return { id, allows, ends: instantByName(expiresAt, moment) };
}

export function presentToken({ id, name, scope, createdAt }: Token, moment: Moment): TemplateData {
  return { id, name, scope, made: instantInWords(createdAt, moment) };
}
