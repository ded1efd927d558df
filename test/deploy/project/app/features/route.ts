import * as scampi from 'scampi-pdf';
import { convertFeatures } from '../../features.mjs';

/** Takes a WOFF2 font. With `?pool`, the conversions run on a thread. */
export async function POST(request: Request): Promise<Response> {
  const pool = new URL(request.url).searchParams.has('pool') ? scampi.createPool({ threads: 1 }) : undefined;
  const pdfs = await convertFeatures({ ...scampi, ...pool }, new Uint8Array(await request.arrayBuffer()));
  await pool?.close();
  return Response.json(Object.entries(pdfs).map(([name, pdf]) => [name, Array.from(pdf)]));
}
