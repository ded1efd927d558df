/** Resolves a URL against the sheet that it stands in. One that cannot be resolved is left for the loader to report. */
export function resolveUrl(text: string, baseUrl: string | undefined): string {
  const url = text.trim();
  if (baseUrl === undefined || url === '' || /^(?:#|data:)/i.test(url) || !URL.canParse(url, baseUrl)) return url;
  return new URL(url, baseUrl).href;
}
