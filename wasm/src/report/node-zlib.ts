// "#zlib" in Node, under the names that fflate gives them. Node's own are many times faster on a short run.
export { deflateSync as zlibSync, gzipSync } from "node:zlib";
