// The package's main entry adds to `require.extensions`, which changes the user's program and makes bundlers warn.
declare module 'handlebars/dist/cjs/handlebars.js' {
  import Handlebars from 'handlebars';
  export = Handlebars;
}
