// Trees can be deeper than the call stack, so neither direction recurses.

import { HollyError, type Category, type NodeJson, type SyntaxElement, type TokenJson } from "./types.js";

const triviaClasses: Partial<Record<Category, TokenJson["trivia"]>> = {
  whitespace: "whitespace",
  comment: "comment",
  directive: "other",
  "other-trivia": "other",
};

/** Nests the elements of a pre-order walk, and gives its root. */
export function nest(elements: Iterable<SyntaxElement>, text: string): NodeJson {
  const path: NodeJson[] = [];
  for (const { kind, category, start, end, depth } of elements) {
    const siblings = path[depth - 1]?.children;
    if (category === "node") {
      const node: NodeJson = { kind, range: [start, end], children: [] };
      path[depth] = node;
      siblings?.push(node);
    } else {
      const trivia = triviaClasses[category];
      siblings?.push({ kind, range: [start, end], text: text.slice(start, end), ...(trivia && { trivia }) });
    }
  }
  if (!path[0]) throw new HollyError("the tree has no root");
  return path[0];
}

/** The text of a `TreeJson`, or of its serialised form. Ranges are not read, so tokens may have been changed. */
export function textFromJson(json: unknown): string {
  const tree = typeof json === "string" ? parseJson(json) : json;
  if (!isObject(tree) || !("root" in tree)) throw new HollyError('the JSON is not a tree: it has no "root"');
  if (tree.version !== 1) throw new HollyError(`the tree has version ${String(tree.version)}; only 1 is known`);

  let text = "";
  const pending: unknown[] = [tree.root];
  while (pending.length > 0) {
    const element = pending.pop();
    if (isObject(element) && Array.isArray(element.children)) {
      for (let index = element.children.length - 1; index >= 0; index--) pending.push(element.children[index]);
    } else if (isObject(element) && typeof element.text === "string") {
      text += element.text;
    } else {
      throw new HollyError(`the element at offset ${text.length} has neither "children" nor "text"`);
    }
  }
  return text;
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new HollyError(`the tree is not valid JSON: ${String(error)}`);
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
