/** See web/bundling/packed-files.ts. */
declare module "packed:*" {
  const base64: string;
  export default base64;
}
