const ROTATIONS = [13, 15, 26, 6, 17, 29, 16, 24];
const PARITY = 0x1bd11bda;
const ROUNDS = 20;

/**
 * Random numbers as a pure function of a particle, a step and the number of the draw, so that they do not depend on the
 * worker that asks, or on what it asked before. The function is the block cipher Threefry-2x32 of 20 rounds.
 */
export class Dice {
  /** The outcome of the last throw. */
  first = 0.5;
  second = 0.5;
  private readonly keys = new Int32Array(3);

  /** Two independent numbers, uniform between 0 and 1 and never either. */
  throwUniform(particle: number, step: number, draw: number): void {
    this.encipher(particle, particle / 2 ** 32, step, draw);
    this.first = (this.first + 0.5) / 2 ** 32;
    this.second = (this.second + 0.5) / 2 ** 32;
  }

  /** Two independent standard normal numbers, by the method of Box and Muller. */
  throwNormal(particle: number, step: number, draw: number): void {
    this.throwUniform(particle, step, draw);
    const radius = Math.sqrt(-2 * Math.log(this.first));
    const angle = 2 * Math.PI * this.second;
    this.first = radius * Math.cos(angle);
    this.second = radius * Math.sin(angle);
  }

  /** Two words of 32 bits, from two of key and two of counter. */
  encipher(key0: number, key1: number, counter0: number, counter1: number): void {
    const { keys } = this;
    keys[0] = key0;
    keys[1] = key1;
    keys[2] = PARITY ^ key0 ^ key1;
    let a = (counter0 + keys[0]) | 0;
    let b = (counter1 + keys[1]) | 0;
    for (let round = 0; round < ROUNDS; round++) {
      const turn = ROTATIONS[round & 7];
      a = (a + b) | 0;
      b = ((b << turn) | (b >>> (32 - turn))) ^ a;
      if ((round & 3) !== 3) continue;
      const injection = (round + 1) >> 2;
      a = (a + keys[injection % 3]) | 0;
      b = (b + keys[(injection + 1) % 3] + injection) | 0;
    }
    this.first = a >>> 0;
    this.second = b >>> 0;
  }
}
