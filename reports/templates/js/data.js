// The explorer's data, as moeadep/report/explorer.py packs it: each instance is compressed alone.

export class Catalogue {
  constructor(text) {
    const { looks, instances } = JSON.parse(text);
    this.looks = new Map(looks.map((look) => [look.name, look]));
    this.packed = new Map(instances);
    this.unpacked = new Map();
  }

  /** A promise of the instance, with its fronts. */
  instance(name) {
    if (!this.unpacked.has(name)) this.unpacked.set(name, this.unpack(name));
    return this.unpacked.get(name);
  }

  async unpack(name) {
    const bytes = Uint8Array.from(atob(this.packed.get(name)), (letter) => letter.charCodeAt(0));
    const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
    const instance = await new Response(stream).json();
    const optimal = new Set(instance.optimal.map(String));
    const fronts = instance.fronts.map((front) => ({
      ...front,
      ...this.looks.get(front.name),
      points: front.numbers.map((number, at) => ({
        number,
        values: front.values[at],
        order: front.orders[at],
        isOptimal: optimal.has(String(front.values[at])),
      })),
    }));
    return { ...instance, name, fronts };
  }
}
