import assert from 'node:assert/strict';
import sharp from 'sharp';

/** A form with these files, each given as its name, its content and any stated type. */
export function formOf(...files) {
  const form = new FormData();
  for (const [name, content, type] of files)
    form.append('file', new Blob([content], { type }), name);
  return form;
}

export const sendFiles = (client, { id }, ...files) =>
  client.post(`/todos/${id}/attachments`, formOf(...files));

/** Adds one file, and gives it as the answer has it. */
export async function attach(client, todo, ...file) {
  const { status, text, payload } = await sendFiles(client, todo, file);
  assert.equal(status, 201, text);
  return payload.attachments[0];
}

export const filesOf = async (client, { id }) =>
  (await client.ok('GET', `/todos/${id}/attachments`)).attachments;

/** The name and the bytes of each of a todo's files. */
export async function contentsOf(client, todo) {
  const files = await filesOf(client, todo);
  return Promise.all(files.map(async ({ name, url }) => [name, (await client.get(url)).bytes]));
}

export const picture = (width, height) =>
  sharp({ create: { width, height, channels: 3, background: '#3d70e6' }, limitInputPixels: false });

/** The start of a multipart body with one file, and its end. */
export function multipartRound(name) {
  const start = `--edge\r\nContent-Disposition: form-data; name="file"; filename="${name}"\r\n\r\n`;
  return { type: 'multipart/form-data; boundary=edge', start, end: '\r\n--edge--\r\n' };
}
