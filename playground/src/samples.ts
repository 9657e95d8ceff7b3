import account from "samples/account.dws";
import counter from "samples/counter.elm";
import shapes from "samples/shapes.gruel";
import tree from "samples/tree.hs";
import untidyDwscript from "samples/untidy.dws";
import untidyElm from "samples/untidy.elm";
import untidyGruel from "samples/untidy.gruel";

/** The texts offered for each language, by title. */
export const samples: Record<string, Record<string, string>> = {
  gruel: { Shapes: shapes, Untidy: untidyGruel, "5,000 lines": lengthen(shapes, "/// A figure") },
  elm: { Counter: counter, Untidy: untidyElm, "5,000 lines": lengthen(counter, "type Msg") },
  dwscript: { Account: account, Untidy: untidyDwscript, "5,000 lines": lengthen(account, "procedure TAccount") },
  haskell: { Tree: tree, "5,000 lines": lengthen(tree, "-- | A binary") },
};

/** For each language, a pattern that matches in its first sample. */
export const samplePatterns: Record<string, string> = {
  gruel: "$A * $B",
  elm: "button $ATTRIBUTES $CHILDREN",
  dwscript: "PrintLn($X)",
  haskell: "Branch $L $V $R",
};

/** Repeats the end of `text`, starting at `from`, until there are 5,000 lines. */
function lengthen(text: string, from: string): string {
  const part = "\n" + text.slice(text.indexOf(from));
  const lines = part.split("\n").length - 1;
  return text + part.repeat(Math.ceil(5000 / lines));
}
