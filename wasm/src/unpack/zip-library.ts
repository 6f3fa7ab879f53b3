// The part of zip.js that is loaded for a zip. This entry brings no worker or WebAssembly of its own.
export { Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
