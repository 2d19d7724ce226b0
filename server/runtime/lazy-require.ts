import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** A library that is loaded when it is first used, which a start and an idle server never pay for. */
export function lazyRequire<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= require(name) as Library);
}
