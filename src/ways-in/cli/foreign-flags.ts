// The flags of wkhtmltopdf, WeasyPrint, Prince, Playwright and Chromium, by what we have instead.
import { synonymsOf } from '../../core/did-you-mean.js';

export const FOREIGN_FLAGS = synonymsOf<string>({
  '--out': '--output --print-to-pdf',
  '--page-size': '-s --format --paper-format --size --page-width --page-height --height',
  '--landscape': '-O --orientation',
  '--margin': '-T -R -B -L --margin-top --margin-right --margin-bottom --margin-left --page-margin',
  '--header': '--header-html --header-left --header-center --header-right --header-template',
  '--footer': '--footer-html --footer-left --footer-center --footer-right --footer-template',
  '--media': '-m --media-type --print-media-type --no-print-media-type',
  '--scale': '--zoom',
  '--page-ranges': '--pages',
  '--no-shrink-to-fit': '--disable-smart-shrinking',
  '--css': '--stylesheet --style --user-style-sheet',
  '--base-url': '-u --baseurl',
  '--allow': '--enable-local-file-access --allowed-protocols',
  '--request-header': '--custom-header --cookie --user-agent --username --auth-user',
  '--fetch-timeout': '--http-timeout',
  '--encoding': '-e',
  '--title': '--pdf-title',
  '--author': '--pdf-author',
  '--metadata': '--pdf-subject --pdf-keywords --pdf-creator --custom-metadata',
  '--tagged': '--pdf-tags --tagged-pdf',
  '--outline': '--outline-depth --generate-pdf-document-outline',
  '--pdfa': '--pdf-variant --pdf-profile',
  '--attach': '-a --attachment',
  'Backgrounds print unless you give --no-background.': '--background --print-background',
  '@page applies unless you give --page-size.': '--prefer-css-page-size',
  'Leave it out: no script runs, and all that the page names is loaded first.':
    '--javascript --enable-javascript --disable-javascript --javascript-delay --window-status --wait-for-selector --wait-for-timeout',
  'The paper is the viewport: see --page-size and --scale.': '--viewport-size',
});
