// The options of Puppeteer, Playwright, html-pdf, WeasyPrint, Prince and wkhtmltopdf's wrappers, by what we have instead.
import { synonymsOf } from '../../core/did-you-mean.js';
import type { ConvertOptions } from './options.js';

export const FOREIGN_OPTIONS = synonymsOf<keyof ConvertOptions | `${string}.`>({
  pageSize: 'format size width height pageWidth pageHeight paperWidth paperHeight paperSize page-size',
  landscape: 'orientation',
  margin: 'border margins marginTop marginRight marginBottom marginLeft page-margin',
  header: 'headerTemplate headerHtml headerLeft headerCenter headerRight',
  footer: 'footerTemplate footerHtml footerLeft footerCenter footerRight',
  media: 'mediaType media_type emulateMedia emulateMediaType emulatedMediaType printMediaType',
  scale: 'zoom zoomFactor',
  pageRanges: 'pages pageRange nativePageRanges',
  printBackground: 'background backgrounds noBackground printBackgrounds',
  shrinkToFit: 'disableSmartShrinking enableSmartShrinking',
  css: 'stylesheets style styles userStyleSheet',
  baseUrl: 'base base_url baseURL baseurl',
  allow: 'enableLocalFileAccess localUrlAccess allowed_protocols',
  loadResource: 'url_fetcher',
  requestHeaders: 'headers httpHeaders extraHTTPHeaders customHeader cookie cookies httpCookies userAgent',
  metadata: 'info title author',
  tagged: 'pdf_tags generateTaggedPDF',
  outline: 'bookmarks generateDocumentOutline',
  pdfa: 'pdf_variant pdf-profile',
  'Give header or footer, and it is shown.': 'displayHeaderFooter',
  '@page applies unless you give pageSize. For a size that @page may override, give paper.': 'preferCSSPageSize',
  'Write the result to a file yourself, or pipe htmlToPdfStream.': 'path output filename directory target',
  'Pages have no white background to omit. To leave out those of CSS, set printBackground to false.': 'omitBackground',
  'Leave it out: no script runs, and all that the page names is loaded first.':
    'waitUntil waitForFonts renderDelay javascriptDelay javascript script phantomPath phantomArgs',
  'The paper is the viewport: see pageSize and scale.': 'viewport viewportSize dpi',
});
