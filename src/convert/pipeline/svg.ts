// The door to SVG, loaded on first use. It hands `svg` the stages above it, for the HTML in a `foreignObject`.
import { Audit } from '../../audit/audit.js';
import { buildForeignBoxes } from '../../boxes/build-boxes.js';
import type { BoxEnvironment } from '../../boxes/build-context.js';
import { pictureUrls } from '../../boxes/picture-urls.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { FlowContext } from '../../flow/index.js';
import type { Picture } from '../../graphics/picture.js';
import type { Element } from '../../html/element.js';
import { layoutInBounds } from '../../pages/body/in-bounds.js';
import { DOCUMENT_START } from '../../pages/body/page-body.js';
import type { PaintEnvironment } from '../../paint/environment.js';
import { paintFrame } from '../../paint/paint-frame.js';
import type { Resource } from '../../resources/resource.js';
import type { SvgEnvironment, SvgSource } from '../../svg/context.js';
import { inlineSvgPicture } from '../../svg/inline-svg.js';
import type { SvgLoadOptions } from '../../svg/load-svg.js';
import type { Conversion } from './conversion.js';
import { loadEffects } from './effects.js';

/** What a drawing may need that has to load first. */
interface Loaded {
  readonly barcodePicture?: BoxEnvironment['barcodePicture'];
  readonly effects?: PaintEnvironment['effects'];
  readonly applyFilter?: SvgEnvironment['applyFilter'];
}

export { inlineSvgPicture };

export function svgEnvironment(source: SvgSource, conversion: Conversion, loaded: Loaded): SvgEnvironment {
  const { fonts, poll, settings } = conversion;
  return {
    ...source,
    fonts,
    poll,
    limits: settings.limits,
    applyFilter: loaded.applyFilter,
    layOutHtml: htmlLayout(conversion, loaded),
  };
}

/** Loads the code for the effects that these styles have. Boxes and drawings can use each other's. */
export async function loadSvgEffects(
  styles: readonly ComputedStyle[],
  source: SvgSource,
  conversion: Conversion,
): Promise<Loaded> {
  const filters = styles.some(({ filter, textShadow }) => filter.length + textShadow.length > 0)
    ? await import('../../svg/filters/apply-filter.js')
    : undefined;
  const applyFilter = filters?.applyFilter;
  return {
    applyFilter,
    effects: await loadEffects(styles, conversion, svgEnvironment(source, conversion, { applyFilter })),
  };
}

export async function loadSvgFile(
  resource: Resource,
  conversion: Conversion,
  loadPicture: SvgLoadOptions['loadPicture'],
): Promise<Picture> {
  const { fonts, loader, warn, settings } = conversion;
  const { loadSvg } = await import('../../svg/load-svg.js');
  const environmentOf = async (source: SvgSource): Promise<SvgEnvironment> =>
    svgEnvironment(source, conversion, await loadSvgEffects([...source.styled.styles], source, conversion));
  return loadSvg(resource, { fonts, loader, limits: settings.limits, warn, loadPicture, pictureUrls, environmentOf });
}

/** The HTML goes the way of a body: boxes, layout, the audit and paint. */
function htmlLayout(conversion: Conversion, { barcodePicture, effects }: Loaded): SvgEnvironment['layOutHtml'] {
  const { poll, warnings } = conversion;
  return ({ element, style }, size, environment) => {
    const { styled, fonts, pictures, limits, warn } = environment;
    const svgPicture = (inner: Element): Picture => inlineSvgPicture(inner, environment);
    const boxEnvironment = { pictures, svgPicture, barcodePicture, fonts, limits, poll, warn };
    const tree = buildForeignBoxes(styled, boxEnvironment, element, style, size);
    const { fields, running } = tree.paging;
    if (fields.some(({ kind }) => kind !== 'leader') || running.size > 0) {
      const message = 'A <foreignObject> knows nothing of pages, so its page numbers and running elements do not work.';
      warn('unsupported-svg', message, { origin: element, hint: 'Put them in the HTML around the drawing.' });
    }
    const context = new FlowContext({ fonts, warn, mode: styled.document.mode, limits, poll });
    const { frame } = layoutInBounds(tree, DOCUMENT_START, context, size.width);
    const placeOf = warnings.placeOf.bind(warnings);
    const audit = new Audit({ fonts, warnings: { warn, wantsNotes: warnings.wantsNotes, placeOf } }, tree.root);
    audit.checkFrame(frame);
    audit.finish();
    const surroundings = { environment: { pictures, effects }, viewport: undefined };
    return (canvas) => paintFrame(frame, 0, 0, canvas, surroundings, undefined);
  };
}
