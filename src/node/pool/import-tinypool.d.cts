export function importTinypool(): Promise<typeof import('tinypool')>;
