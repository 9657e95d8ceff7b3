#include <holly/cst/structure.h>
#include <holly/fmt/format.h>
#include <holly/fmt/reformat.h>

namespace holly {

std::optional<Reformatted> reformat(const SyntaxTree& file, const Style& style) {
  const Parse parsed = parse(file.language(), file.text());
  if (!parsed.ok() || !structurally_equal(parsed.tree(), file)) return std::nullopt;
  const Result<SyntaxTree, Diagnostic> formatted = format(file, style);
  if (!formatted) return std::nullopt;
  return Reformatted{*formatted, text_edits(file, *formatted)};
}

}  // namespace holly
