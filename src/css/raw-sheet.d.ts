/** The build and the test runner both give a sheet imported this way as text. */
declare module '*.css?raw' {
  const text: string;
  export default text;
}
