/** The bundler gives a jar as its bytes. */
declare module '*.jar' {
  const bytes: Uint8Array;
  export default bytes;
}
