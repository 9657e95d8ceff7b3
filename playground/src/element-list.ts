import type { SyntaxElement } from "holly-wasm";

type Sort = Pick<SyntaxElement, "kind" | "category">;

/** The kinds met so far, numbered. Two languages can give one name different categories. */
const sorts: Sort[] = [];
const sortNumbers = new Map<string, number>();

function numberOf({ kind, category }: Sort): number {
  const key = `${kind} ${category}`;
  if (!sortNumbers.has(key)) sortNumbers.set(key, sorts.push({ kind, category }) - 1);
  return sortNumbers.get(key) ?? 0;
}

/** The numbers that stand for one element, by their place. */
const field = { start: 0, end: 1, depth: 2, sort: 3 };
const fields = 4;

/** Elements packed in one array of numbers, which can be copied and shifted far quicker than as many objects. */
export class ElementList {
  private constructor(private readonly numbers: Int32Array) {}

  static of(elements: readonly SyntaxElement[]): ElementList {
    const list = new ElementList(new Int32Array(elements.length * fields));
    elements.forEach((element, index) => list.#set(index, element));
    return list;
  }

  get length(): number {
    return this.numbers.length / fields;
  }

  start(index: number): number {
    return this.numbers[index * fields + field.start] ?? 0;
  }

  end(index: number): number {
    return this.numbers[index * fields + field.end] ?? 0;
  }

  depth(index: number): number {
    return this.numbers[index * fields + field.depth] ?? 0;
  }

  sort(index: number): Sort {
    return sorts[this.numbers[index * fields + field.sort] ?? 0] ?? { kind: "", category: "node" };
  }

  at(index: number): SyntaxElement {
    return { ...this.sort(index), start: this.start(index), end: this.end(index), depth: this.depth(index) };
  }

  /** How many elements start before `offset`. */
  countBefore(offset: number): number {
    let low = 0;
    for (let high = this.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.start(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The index of the last element before `index` that is less deep than `depth`, or -1. */
  above(index: number, depth: number): number {
    do index--;
    while (index >= 0 && this.depth(index) >= depth);
    return index;
  }

  /**
   * A copy with `inserted` in place of the elements from `from` up to `to`, and with those after them moved by `shift`.
   * `ancestors` take the place of the nodes that are open at `from`, from the root down.
   */
  spliced(
    from: number,
    to: number,
    ancestors: readonly SyntaxElement[],
    inserted: readonly SyntaxElement[],
    shift: number,
  ): ElementList {
    const rest = (from + inserted.length) * fields;
    const numbers = new Int32Array(rest + (this.length - to) * fields);
    numbers.set(this.numbers.subarray(0, from * fields));
    numbers.set(this.numbers.subarray(to * fields), rest);
    for (let at = rest; at < numbers.length; at += fields) {
      numbers[at + field.start] = (numbers[at + field.start] ?? 0) + shift;
      numbers[at + field.end] = (numbers[at + field.end] ?? 0) + shift;
    }
    const list = new ElementList(numbers);
    inserted.forEach((element, index) => list.#set(from + index, element));
    let open = from;
    for (const node of [...ancestors].reverse()) list.#set((open = this.above(open, node.depth + 1)), node);
    return list;
  }

  #set(index: number, element: SyntaxElement): void {
    this.numbers.set([element.start, element.end, element.depth, numberOf(element)], index * fields);
  }
}
