// What differs in Cloudflare's runtime: https://developers.cloudflare.com/workers/runtime-apis/

/** In a variable, so that a bundler for browsers does not look for it. */
const BINDINGS_MODULE = 'cloudflare:workers';

/** A worker has no address of its own, so a path is taken to be among its static assets. They get this origin. */
const ASSETS_ORIGIN = 'https://assets.invalid';

export function isWorkerd(): boolean {
  return (globalThis as { navigator?: { userAgent?: string } }).navigator?.userAgent === 'Cloudflare-Workers';
}

/** What a relative URL is resolved against. Returns undefined where there is nothing. */
export function ownAddress(): string | undefined {
  return isWorkerd() ? ASSETS_ORIGIN : (globalThis as { location?: { href: string } }).location?.href;
}

/** As `fetch`, and it also reads a worker's static assets. */
export async function fetchAnywhere(address: string | URL, init?: RequestInit): Promise<Response> {
  const url = isWorkerd() ? new URL(address, ASSETS_ORIGIN) : undefined;
  if (url?.origin !== ASSETS_ORIGIN) return fetch(address, init);
  const { env } = await import(
    /* webpackIgnore: true */ /* turbopackIgnore: true */ /* @vite-ignore */ BINDINGS_MODULE
  );
  const assets: { fetch?: typeof fetch } | undefined = env?.ASSETS;
  if (!assets?.fetch) throw new Error('the worker has no binding ASSETS');
  return assets.fetch(url.href, init);
}
