import { createPool } from 'scampi-pdf';

const pool = createPool({ threads: 1 });

export async function POST(request: Request): Promise<Response> {
  const { html, files, options } = await request.json();
  try {
    return new Response(await pool.htmlToPdf(html, { ...options, loadResource: (url) => files[url] }));
  } catch (error) {
    return new Response(String(error), { status: 500 });
  }
}
