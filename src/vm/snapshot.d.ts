/** The bundler gives a snapshot as its bytes. */
declare module '*.snapshot' {
  const bytes: Uint8Array;
  export default bytes;
}
