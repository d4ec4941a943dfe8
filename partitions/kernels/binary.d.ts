/** The kernels' WebAssembly in base64, which the build makes from `assembly/`. */
declare const binary: string;
export default binary;
