/** Seeded, so that a fit can be repeated. */
export class Random {
  constructor(private state: number) {}

  /** From 0 up to 1. */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }

  chance(chance: number): boolean {
    return this.next() < chance;
  }

  /** Both ends are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  /** Like `between`, with small numbers the likelier. */
  few(least: number, most: number): number {
    return least + Math.floor(this.next() ** 2 * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** Calls one of the makers, each as often as its weight says. */
  oneOf<Item>(...makers: readonly (readonly [weight: number, make: () => Item])[]): Item {
    let left = this.next() * makers.reduce((sum, [weight]) => sum + weight, 0);
    return (makers.find(([weight]) => (left -= weight) < 0) ?? makers[0])[1]();
  }
}

export function times<Item>(count: number, make: (at: number) => Item): Item[] {
  return Array.from({ length: count }, (_, at) => make(at));
}
