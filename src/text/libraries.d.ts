declare module 'hyphen/hyphen.js' {
  export default function createHyphenator(patterns: unknown): (text: string) => string;
}

declare module 'hyphen/patterns/*' {
  const patterns: unknown;
  export default patterns;
}
