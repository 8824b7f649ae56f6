// Bytes as text that can stand inside a script element: five characters for four bytes, where
// base64 takes four for three. The digits run from "(" to "}", without "<".

const FIRST = '('.charCodeAt(0);
const SKIPPED = '<'.charCodeAt(0);

/** @param {Uint8Array} bytes */
export function encode(bytes) {
  const groups = Math.ceil(bytes.length / 4);
  const padded = new Uint8Array(4 * groups);
  padded.set(bytes);
  const words = new DataView(padded.buffer);
  const codes = new Uint8Array(5 * groups).map((_, i) => {
    const word = words.getUint32(4 * Math.floor(i / 5));
    const code = FIRST + (Math.floor(word / 85 ** (4 - (i % 5))) % 85);
    return code < SKIPPED ? code : code + 1;
  });
  // The first digit tells how many bytes of padding there are.
  return `${padded.length - bytes.length}${new TextDecoder().decode(codes)}`;
}

/** @param {string} text */
export function decode(text) {
  const words = new DataView(new ArrayBuffer((4 * (text.length - 1)) / 5));
  for (let at = 1, byte = 0; at < text.length; byte += 4) {
    let word = 0;
    for (const end = at + 5; at < end; at++) {
      const code = text.charCodeAt(at);
      word = 85 * word + code - FIRST - Number(code > SKIPPED);
    }
    words.setUint32(byte, word);
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - Number(text[0]));
}
