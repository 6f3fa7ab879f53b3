/** Printable characters that need no escape in a script's string or in HTML: none of " $ ' < \ or a backtick. */
const DIGITS = "!#%&()*+,-./0123456789:;=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{";

/** Five characters for every four bytes, after one that counts the bytes of padding. */
export function toBase85(bytes: Uint8Array): string {
  const padded = new Uint8Array(Math.ceil(bytes.length / 4) * 4);
  padded.set(bytes);
  const words = new DataView(padded.buffer);
  let text = String(padded.length - bytes.length);
  for (let at = 0; at < padded.length; at += 4) {
    for (let place = 85 ** 4; place >= 1; place /= 85)
      text += DIGITS[Math.floor(words.getUint32(at) / place) % 85];
  }
  return text;
}

export function fromBase85(text: string): Uint8Array<ArrayBuffer> {
  const values = new Uint8Array(128);
  for (let digit = 0; digit < DIGITS.length; digit++) values[DIGITS.charCodeAt(digit)] = digit;
  const words = new DataView(new ArrayBuffer(((text.length - 1) / 5) * 4));
  for (let from = 1, to = 0; to < words.byteLength; to += 4) {
    let word = 0;
    for (let place = 0; place < 5; place++) word = word * 85 + (values[text.charCodeAt(from++)] as number);
    words.setUint32(to, word);
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - Number(text[0]));
}
