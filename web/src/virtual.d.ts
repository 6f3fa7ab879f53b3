declare module "virtual:packed-wasm" {
  const base64: string;
  export default base64;
}
