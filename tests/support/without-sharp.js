// Loaded into a server, so that it runs as on a machine for which sharp has no build.
import { registerHooks } from 'node:module';

registerHooks({
  resolve: (name, context, next) =>
    next(name === 'sharp' ? 'sharp-is-not-installed' : name, context),
});
