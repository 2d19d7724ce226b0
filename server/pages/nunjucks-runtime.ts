// Compiled templates call these helpers thousands of times a page, and Nunjucks' own took a seventh of
// a page's time. Each is replaced by one that does the same and goes straight to the common case.
import nunjucks from 'nunjucks';

interface Frame {
  variables: Record<string, unknown>;
  resolve(name: string, forWrite: boolean): Frame | undefined;
  set: (this: Frame, name: string, value: unknown, resolveUp?: boolean) => void;
}

/** `{% import %}` calls this method of a template. */
export interface Importable {
  macros?: unknown;
  getExported: (this: Importable, done: (error: Error | null, macros: unknown) => void) => void;
}

type MacroBody = (...args: unknown[]) => unknown;

/** Nunjucks exports its runtime for extensions, but the type definitions leave most of it out. */
const { lib, runtime, Template } = nunjucks as unknown as {
  lib: { escape: (text: string) => string };
  Template: { prototype: Importable };
  runtime: {
    Frame: { prototype: Frame };
    makeMacro: (names: string[], keywords: string[], body: MacroBody) => MacroBody;
    suppressValue: (
      value: string | number | null | undefined | nunjucks.runtime.SafeString,
    ) => string;
  };
};

const { SafeString } = nunjucks.runtime;
const SPECIAL = /[&"'<>\\]/;

export const escape = (text: string): string => (SPECIAL.test(text) ? lib.escape(text) : text);

// Autoescaping is always on.
runtime.suppressValue = (value) => {
  if (typeof value === 'string') return escape(value);
  if (typeof value === 'number') return `${value}`;
  return value instanceof SafeString ? value.val : escape(String(value ?? ''));
};

// Only a macro with keyword parameters needs its arguments sorted.
const { makeMacro } = runtime;
runtime.makeMacro = (names, keywords, body) =>
  keywords.length > 0 ? makeMacro(names, keywords, body) : body;

// The original splits every name at its dots. Only a loop's counters have one, such as `loop.index`.
const LOOP_COUNTERS = new Map(
  ['index', 'index0', 'revindex', 'revindex0', 'first', 'last', 'length'].map((name) => [
    `loop.${name}`,
    name,
  ]),
);
runtime.Frame.prototype.set = function set(name, value, resolveUp) {
  const { variables } = (resolveUp && this.resolve(name, true)) || this;
  const counter = LOOP_COUNTERS.get(name);
  if (counter) ((variables.loop ??= {}) as Record<string, unknown>)[counter] = value;
  else variables[name] = value;
};

// A file of macros is evaluated once, as a module is, and not at each import. None uses `with context`.
const { getExported } = Template.prototype;
Template.prototype.getExported = function getExportedOnce(done) {
  if (this.macros) return done(null, this.macros);
  getExported.call(this, (error, macros) => done(error, (this.macros = macros)));
};
