import { Mutex } from '../../../database/mutex.ts';
import type { Spool } from '../../../runtime/spool.ts';

/** The longer side, in pixels. A tile is half as large, for screens of double density. */
const SIDE = 320;
const MOST_PIXELS = 65_000_000;
const MOST_BYTES = 50 * 1024 * 1024;
const LIMIT_SECONDS = 10;

/** One picture is in memory at a time. */
const turn = new Mutex();

let loaded: Promise<typeof import('sharp').default | undefined> | undefined;

/** sharp is optional, as it has no build for some machines. */
function loadSharp(): NonNullable<typeof loaded> {
  loaded ??= import('sharp').then(
    ({ default: sharp }) => {
      sharp.cache(false);
      sharp.concurrency(1);
      return sharp;
    },
    () => undefined,
  );
  return loaded;
}

/**
 * A small upright copy, with none of the picture's metadata. sharp works outside the event loop.
 * Undefined for a picture that is damaged or too large, and where sharp is missing.
 */
export async function thumbnailOf(spool: Spool): Promise<Buffer | undefined> {
  const sharp = spool.size <= MOST_BYTES ? await loadSharp() : undefined;
  if (!sharp) return undefined;
  await turn.acquire();
  try {
    return await sharp(await spool.read(0, Buffer.allocUnsafe(spool.size)), {
      limitInputPixels: MOST_PIXELS,
      failOn: 'error',
    })
      .timeout({ seconds: LIMIT_SECONDS })
      .autoOrient()
      .resize(SIDE, SIDE, { fit: 'inside', withoutEnlargement: true })
      .webp({ quality: 75 })
      .toBuffer();
  } catch {
    return undefined;
  } finally {
    turn.release();
  }
}
