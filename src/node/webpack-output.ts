// webpack copies into its output each file that `new URL(…, import.meta.url)` names. Next.js deploys those, and no file
// that a shared chunk reads in another way. https://webpack.js.org/api/module-variables/
import { fileURLToPath } from 'node:url';

declare let __webpack_public_path__: string;
/** The URL of the output folder, wherever that is now. */
declare const __webpack_base_uri__: string;
declare const process: { readonly turbopack?: boolean };

/** Returns undefined outside webpack's output. The first test lets Turbopack drop the list. */
export function fontInWebpack(file: string): string | undefined {
  if (!process.turbopack && typeof __webpack_base_uri__ === 'string') {
    const urls = withoutPublicPath(
      (): Record<string, URL> => ({
        'Arimo_400Regular.ttf': new URL('../fonts/Arimo_400Regular.ttf', import.meta.url),
        'Arimo_400Regular_Italic.ttf': new URL('../fonts/Arimo_400Regular_Italic.ttf', import.meta.url),
        'Arimo_700Bold.ttf': new URL('../fonts/Arimo_700Bold.ttf', import.meta.url),
        'Arimo_700Bold_Italic.ttf': new URL('../fonts/Arimo_700Bold_Italic.ttf', import.meta.url),
        'Courier-Bold.json': new URL('../fonts/Courier-Bold.json', import.meta.url),
        'Courier-BoldOblique.json': new URL('../fonts/Courier-BoldOblique.json', import.meta.url),
        'Courier-Oblique.json': new URL('../fonts/Courier-Oblique.json', import.meta.url),
        'Courier.json': new URL('../fonts/Courier.json', import.meta.url),
        'Cousine_400Regular.ttf': new URL('../fonts/Cousine_400Regular.ttf', import.meta.url),
        'Cousine_400Regular_Italic.ttf': new URL('../fonts/Cousine_400Regular_Italic.ttf', import.meta.url),
        'Cousine_700Bold.ttf': new URL('../fonts/Cousine_700Bold.ttf', import.meta.url),
        'Cousine_700Bold_Italic.ttf': new URL('../fonts/Cousine_700Bold_Italic.ttf', import.meta.url),
        'DejaVuSans-Bold.ttf': new URL('../fonts/DejaVuSans-Bold.ttf', import.meta.url),
        'DejaVuSans.ttf': new URL('../fonts/DejaVuSans.ttf', import.meta.url),
        'Helvetica-Bold.json': new URL('../fonts/Helvetica-Bold.json', import.meta.url),
        'Helvetica-BoldOblique.json': new URL('../fonts/Helvetica-BoldOblique.json', import.meta.url),
        'Helvetica-Oblique.json': new URL('../fonts/Helvetica-Oblique.json', import.meta.url),
        'Helvetica.json': new URL('../fonts/Helvetica.json', import.meta.url),
        'Symbol.json': new URL('../fonts/Symbol.json', import.meta.url),
        'Times-Bold.json': new URL('../fonts/Times-Bold.json', import.meta.url),
        'Times-BoldItalic.json': new URL('../fonts/Times-BoldItalic.json', import.meta.url),
        'Times-Italic.json': new URL('../fonts/Times-Italic.json', import.meta.url),
        'Times-Roman.json': new URL('../fonts/Times-Roman.json', import.meta.url),
        'Tinos_400Regular.ttf': new URL('../fonts/Tinos_400Regular.ttf', import.meta.url),
        'Tinos_400Regular_Italic.ttf': new URL('../fonts/Tinos_400Regular_Italic.ttf', import.meta.url),
        'Tinos_700Bold.ttf': new URL('../fonts/Tinos_700Bold.ttf', import.meta.url),
        'Tinos_700Bold_Italic.ttf': new URL('../fonts/Tinos_700Bold_Italic.ttf', import.meta.url),
        'ZapfDingbats.json': new URL('../fonts/ZapfDingbats.json', import.meta.url),
      }),
    );
    const url = new URL(urls[file].href, __webpack_base_uri__);
    if (url.protocol === 'file:') return fileURLToPath(url);
  }
  return undefined;
}

/** The public path is where browsers find the output, such as `/_next/`. On the disk it leads nowhere. */
function withoutPublicPath<Result>(locate: () => Result): Result {
  const publicPath = __webpack_public_path__;
  __webpack_public_path__ = '';
  try {
    return locate();
  } finally {
    __webpack_public_path__ = publicPath;
  }
}
