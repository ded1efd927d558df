// The door to SVG, loaded on first use. It hands `svg` the stages above it, for the HTML in a `foreignObject`.
import { Audit } from '../../audit/audit.js';
import { buildForeignBoxes } from '../../boxes/build-boxes.js';
import type { BoxEnvironment } from '../../boxes/build-context.js';
import { pictureUrls } from '../../boxes/picture-urls.js';
import type { StyledDocument } from '../../css/styled-document.js';
import { FlowContext } from '../../flow/index.js';
import type { Picture } from '../../graphics/picture.js';
import type { Element } from '../../html/element.js';
import { layoutInBounds } from '../../pages/body/in-bounds.js';
import { DOCUMENT_START } from '../../pages/body/page-body.js';
import { paintFrame } from '../../paint/paint-frame.js';
import type { Resource } from '../../resources/resource.js';
import type { SvgEnvironment } from '../../svg/context.js';
import { inlineSvgPicture } from '../../svg/inline-svg.js';
import type { SvgLoadOptions } from '../../svg/load-svg.js';
import type { Conversion } from './conversion.js';

type Loaded = Pick<BoxEnvironment, 'pictures' | 'barcodePicture'>;

/** Returns the function that makes the picture of an `svg` element in this document. */
export function inlineSvgs(
  styled: StyledDocument,
  loaded: Loaded,
  conversion: Conversion,
): (element: Element) => Picture {
  const { fonts, warn, poll, settings } = conversion;
  const layOutHtml = htmlLayout(conversion, loaded.barcodePicture);
  const environment = { styled, fonts, pictures: loaded.pictures, limits: settings.limits, warn, poll, layOutHtml };
  return (element) => inlineSvgPicture(element, environment);
}

export async function loadSvgFile(
  resource: Resource,
  conversion: Conversion,
  loadPicture: SvgLoadOptions['loadPicture'],
): Promise<Picture> {
  const { fonts, loader, warn, poll, settings } = conversion;
  const { loadSvg } = await import('../../svg/load-svg.js');
  const layOutHtml = htmlLayout(conversion);
  return loadSvg(resource, { fonts, loader, limits: settings.limits, warn, poll, loadPicture, pictureUrls, layOutHtml });
}

/** The HTML goes the way of a body: boxes, layout, the audit and paint. */
function htmlLayout(conversion: Conversion, barcodePicture?: Loaded['barcodePicture']): SvgEnvironment['layOutHtml'] {
  const { poll, warnings } = conversion;
  return ({ element, style }, size, environment) => {
    const { styled, fonts, pictures, limits, warn } = environment;
    const svgPicture = (inner: Element): Picture => inlineSvgPicture(inner, environment);
    const boxEnvironment = { pictures, svgPicture, barcodePicture, limits, poll, warn };
    const tree = buildForeignBoxes(styled, boxEnvironment, element, style, size);
    const context = new FlowContext({ fonts, warn, mode: styled.document.mode, limits, poll });
    const { frame } = layoutInBounds(tree, DOCUMENT_START, context, size.width);
    const placeOf = warnings.placeOf.bind(warnings);
    const audit = new Audit({ fonts, warnings: { warn, wantsNotes: warnings.wantsNotes, placeOf } }, tree.root);
    audit.checkFrame(frame);
    audit.finish();
    const surroundings = { environment: { pictures }, viewport: undefined };
    return (canvas) => paintFrame(frame, 0, 0, canvas, surroundings, undefined);
  };
}
