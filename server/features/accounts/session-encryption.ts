import { createCipheriv, createDecipheriv, hash, randomBytes } from 'node:crypto';
import type { SessionData } from '../../http/session.ts';

// A session can hold a typed form or a new token on its way to the next page. It is encrypted
// with the session's ID, of which the database has only a hash.
const keyFrom = (sessionId: string): Buffer => hash('sha256', `seal ${sessionId}`, 'buffer');

export function encrypt(data: SessionData, sessionId: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', keyFrom(sessionId), nonce);
  const text = Buffer.concat([cipher.update(JSON.stringify(data)), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), text]).toString('base64');
}

export function decrypt(encrypted: string, sessionId: string): SessionData {
  const bytes = Buffer.from(encrypted, 'base64');
  const decipher = createDecipheriv('aes-256-gcm', keyFrom(sessionId), bytes.subarray(0, 12));
  decipher.setAuthTag(bytes.subarray(12, 28));
  return JSON.parse(
    Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString(),
  );
}
