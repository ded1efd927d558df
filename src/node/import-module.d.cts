export function importUrl(url: string): Promise<Record<string, unknown>>;
