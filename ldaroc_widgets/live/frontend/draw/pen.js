// Coordinates as text. A redraw prints thousands, and bytes make no strings to collect afterwards.

const DECODER = new TextDecoder();
const [SPACE, MINUS, POINT, ZERO] = [..." -.0"].map((letter) => letter.charCodeAt(0));
const LONGEST_NUMBER = 12;

class Pen {
  bytes = new Uint8Array(8192);
  length = 0;

  /** @param {number} more */
  makeRoom(more) {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  /** @param {string} commands Of an SVG path. */
  write(commands) {
    this.makeRoom(commands.length);
    for (let i = 0; i < commands.length; i++) this.bytes[this.length++] = commands.charCodeAt(i);
  }

  /** To a tenth, and then a space. @param {number} pixel */
  number(pixel) {
    this.makeRoom(LONGEST_NUMBER);
    const { bytes } = this;
    let at = this.length;
    if (pixel < 0) bytes[at++] = MINUS;
    const tenths = (Math.abs(pixel) * 10 + 0.5) | 0;
    let power = 10;
    while (power * 10 <= tenths) power *= 10;
    for (; power > 1; power = (power / 10) | 0) bytes[at++] = ZERO + (((tenths / power) | 0) % 10);
    if (tenths % 10) {
      bytes[at++] = POINT;
      bytes[at++] = ZERO + (tenths % 10);
    }
    bytes[at++] = SPACE;
    this.length = at;
  }

  /** All that was written since the last time. */
  lift(start = 0) {
    const { length } = this;
    this.length = 0;
    return length > start ? DECODER.decode(this.bytes.subarray(start, length)) : "";
  }
}

export const pen = new Pen();
