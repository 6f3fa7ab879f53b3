/** See web/bundling/packed-files.ts. */
declare module "packed:*" {
  const base85: string;
  export default base85;
}
