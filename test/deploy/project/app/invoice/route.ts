import { htmlToPdf } from 'scampi-pdf';

export async function POST(request: Request): Promise<Response> {
  const { html, files, options } = await request.json();
  return new Response(await htmlToPdf(html, { ...options, loadResource: (url) => files[url] }));
}
