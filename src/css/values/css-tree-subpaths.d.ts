// The published types describe only css-tree's main entry, which takes several times as long to load.
declare module 'css-tree/tokenizer' {
  export { tokenize } from 'css-tree';
}
