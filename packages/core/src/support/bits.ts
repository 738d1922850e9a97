// A bit set is a row of 32-bit words that starts at `row` in a flat array. JavaScript shifts by the count modulo 32.

export function wordsFor(bitCount: number): number {
  return (bitCount + 31) >> 5;
}

export function hasBit(bits: Int32Array, row: number, bit: number): boolean {
  return (bits[row + (bit >> 5)] & (1 << bit)) !== 0;
}

export function setBit(bits: Int32Array, row: number, bit: number): void {
  bits[row + (bit >> 5)] |= 1 << bit;
}

export function clearBit(bits: Int32Array, row: number, bit: number): void {
  bits[row + (bit >> 5)] &= ~(1 << bit);
}

/** The position of the lowest bit of a word that is not 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Per row of a square bit matrix, how many bits it has. */
export function rowCounts(bits: Int32Array, rowCount: number): Int32Array {
  const words = wordsFor(rowCount);
  const counts = new Int32Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let word = 0; word < words; word++) counts[row] += countBits(bits[row * words + word]);
  }
  return counts;
}
