/** The build and the test runner both give a binary file imported this way as a base64 `data:` URL. */
declare module '*?url&inline' {
  const url: string;
  export default url;
}
