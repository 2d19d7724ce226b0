// Three places where Nunjucks repeats work on every page, about a third of the time to draw
// a list. Each shortcut gives what the long way gives. They reach into Nunjucks, so package.json pins
// its version; without this file everything still works.
import nunjucks from 'nunjucks';

interface Frame {
  variables: Record<string, unknown>;
  set: (this: Frame, name: string, value: unknown, resolveUp?: boolean) => void;
}

type Exported = (error: Error | null, macros: object) => void;

const { lib, runtime } = nunjucks as unknown as {
  lib: { escape: (text: string) => string };
  runtime: { Frame: { prototype: Frame } };
};

// Most text has nothing to escape.
const { escape } = lib;
lib.escape = (text) => (/[&"'<>\\]/.test(text) ? escape(text) : text);

// Each name would be split at its dots, for every argument of a macro and every turn of a loop.
const { set } = runtime.Frame.prototype;
const paths = new Map<string, string[]>();
runtime.Frame.prototype.set = function (name, value, resolveUp) {
  if (!paths.has(name)) paths.set(name, name.split('.'));
  const [first = name, second, third] = paths.get(name) ?? [];
  if (resolveUp || third) set.call(this, name, value, resolveUp);
  else if (second) ((this.variables[first] ??= {}) as Frame['variables'])[second] = value;
  else this.variables[name] = value;
};

/** An import would run its file again, only to define the same macros, for it gets no context. */
export function keepMacros(template: nunjucks.Template): void {
  const importable = template as unknown as { getExported(done: Exported): void };
  const define = importable.getExported.bind(importable);
  let kept: object | undefined;
  importable.getExported = (done) =>
    kept ? done(null, kept) : define((error, macros) => done(error, (kept = macros)));
}
