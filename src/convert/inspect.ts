import type { SourcePlace } from '../core/diagnostics.js';
import type { LayoutReport } from '../inspect/report.js';
import { ReportBuilder } from '../inspect/report-pages.js';
import type { Host } from './host.js';
import type { ConvertOptions } from './options/options.js';
import { settingsFrom } from './options/settings.js';
import { Conversion } from './pipeline/conversion.js';
import { layOut } from './pipeline/lay-out.js';

/**
 * Lays a document out as `convert` does, and describes the pages in place of painting them. `withFile` may give each
 * place in the source the name of its file, which only the caller knows.
 */
export async function inspect(
  html: string | Uint8Array,
  options: ConvertOptions | undefined,
  host: Host,
  withFile: (place: SourcePlace) => SourcePlace = (place) => place,
): Promise<LayoutReport> {
  const conversion = new Conversion(settingsFrom(options), host);
  try {
    const { prepared, furniture, parts } = await layOut(html, conversion);
    const builder = new ReportBuilder({
      main: prepared.styled,
      furniture: new Map([...furniture].map(([option, { styled }]) => [option, styled])),
      placeOf: (origin) => withFile(conversion.warnings.placeOf(origin) ?? {}),
    });
    for (const part of parts) {
      if (part) builder.add(part);
      await conversion.checkpoint();
    }
    conversion.fonts.reportMissingGlyphs();
    conversion.enforceStrict();
    return builder.report;
  } catch (error) {
    throw conversion.explain(error);
  } finally {
    conversion.close();
  }
}
