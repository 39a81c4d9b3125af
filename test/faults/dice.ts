import { seededRandom } from '../../core/math/random';

export class Dice {
  readonly random: () => number;

  constructor(seed: number) {
    this.random = seededRandom(seed);
  }

  chance(probability: number) {
    return this.random() < probability;
  }

  between(low: number, high: number) {
    return low + this.random() * (high - low);
  }

  below(count: number) {
    return Math.floor(this.random() * count);
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  /** Each entry starts with its weight. */
  weighted<Item>(entries: [number, Item][]) {
    let left = this.random() * entries.reduce((sum, [weight]) => sum + weight, 0);
    return entries.find(([weight]) => (left -= weight) < 0)[1];
  }

  vector(reach: number) {
    return [0, 1, 2].map(() => this.between(-reach, reach));
  }
}
