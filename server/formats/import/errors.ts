import { type HttpError, invalid } from '../../runtime/errors.ts';

export const MOST_BYTES = 50 * 1024 * 1024;
export const MOST_TODOS = 200_000;

export function badFile(message: string, status = 400): HttpError {
  return invalid({ file: message }, status);
}

export function tooManyTodos(): HttpError {
  return badFile(
    `The file has more than ${MOST_TODOS.toLocaleString('en')} todos. Split it, or use "ticklist import".`,
    413,
  );
}
