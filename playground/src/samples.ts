import account from "samples/account.dws";
import counter from "samples/counter.elm";
import shapes from "samples/shapes.gruel";
import tree from "samples/tree.hs";
import untidyDwscript from "samples/untidy.dws";
import untidyElm from "samples/untidy.elm";
import untidyGruel from "samples/untidy.gruel";

/** The texts offered for each language, by title. */
export const samples: Record<string, Record<string, string>> = {
  gruel: { Shapes: shapes, Untidy: untidyGruel, ...longer(shapes, "/// A figure") },
  elm: { Counter: counter, Untidy: untidyElm, ...longer(counter, "type Msg") },
  dwscript: { Account: account, Untidy: untidyDwscript, ...longer(account, "procedure TAccount") },
  haskell: { Tree: tree, ...longer(tree, "-- | A binary") },
};

/** For each language, a pattern that matches in its first sample. */
export const samplePatterns: Record<string, string> = {
  gruel: "$A * $B",
  elm: "button $ATTRIBUTES $CHILDREN",
  dwscript: "PrintLn($X)",
  haskell: "Branch $L $V $R",
};

/** `text` with its end, starting at `from`, repeated until there are 100 lines, and until there are 5,000. */
function longer(text: string, from: string): Record<string, string> {
  const part = "\n" + text.slice(text.indexOf(from));
  const countLines = (lines: string): number => lines.split("\n").length - 1;
  const upTo = (lines: number): string => text + part.repeat(Math.ceil((lines - countLines(text)) / countLines(part)));
  return { "100 lines": upTo(100), "5,000 lines": upTo(5000) };
}
