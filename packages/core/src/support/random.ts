/** Scrambles 32 bits so that near inputs give unrelated outputs. */
export function scramble(bits: number): number {
  let mixed = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
  return mixed ^ (mixed >>> 15);
}

/** FNV-1a, scrambled. */
export function hashText(text: string, salt: number): number {
  let hash = 0x811c9dc5 ^ salt;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return scramble(hash);
}

/** A seeded generator (sfc32) that gives the same numbers on every machine. */
export class Random {
  // A typed array keeps the words unboxed.
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(scramble(seed | 0), scramble((seed / 2 ** 32) | 0), 0x9e3779b9, 1);
    for (let round = 0; round < 12; round++) this.fraction();
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    const state = this.state;
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return (word >>> 0) / 2 ** 32;
  }

  /** A uniform integer in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(list: List): List {
    for (let index = list.length - 1; index > 0; index--) {
      const other = this.below(index + 1);
      const moved = list[index];
      list[index] = list[other];
      list[other] = moved;
    }
    return list;
  }
}
