// What becomes of pictures that have more pixels than they are shown with.
import type { Warn } from '../../core/diagnostics.js';
import type { FitImage } from '../../graphics/picture.js';
import type { Conversion } from './conversion.js';

/** Enough for an office printer. */
export const DEFAULT_DPI = 200;
/** A saving of fewer bytes is not worth a note. */
const LARGE_SAVING = 500_000;

export async function imageFitting({ settings, host, warnings }: Conversion): Promise<FitImage | undefined> {
  if (settings.images) return (await import('../../images/scale-down.js')).scalingDown(settings.images, host.platform);
  return warnings.wantsNotes ? notingLarge(warnings.warn) : undefined;
}

function notingLarge(warn: Warn): FitImage {
  const noted = new WeakSet<object>();
  return (image, shownWidth, shownHeight) => {
    const { width, height, data } = image;
    const share = Math.max(shownWidth / width, shownHeight / height) * (DEFAULT_DPI / 72);
    const canShrink = image.colorSpace !== 'cmyk' && image.encoding !== 'raw' && share < 0.5;
    if (canShrink && data.length * (1 - share ** 2) > LARGE_SAVING && !noted.has(image)) {
      noted.add(image);
      const size = `${width} by ${height} pixels takes ${(data.length / 1e6).toFixed(1)} MB`;
      warn('large-image', `A picture of ${size}, and is shown at ${Math.round(DEFAULT_DPI / share)} dpi.`, {
        hint: `Set images: { dpi: ${DEFAULT_DPI} }, or --image-dpi ${DEFAULT_DPI}, to scale it down.`,
      });
    }
    return image;
  };
}
