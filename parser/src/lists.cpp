#include <holly/cst/language.h>
#include <holly/parser/lists.h>

#include <string>

namespace holly {
namespace {

const KindInfo& current_kind(const Parser& p) { return p.language().kinds[p.kind()]; }

/// The brackets that were opened among the skipped tokens, so that a group is skipped whole.
class OpenBrackets {
 public:
  [[nodiscard]] bool is_empty() const { return awaited_.empty(); }
  [[nodiscard]] bool has_braces() const { return awaited_.find('}') != std::string::npos; }
  [[nodiscard]] bool awaits(std::string_view text) const {
    return text.size() == 1 && awaited_.find(text) != std::string::npos;
  }

  void pass(std::string_view text) {
    constexpr std::string_view openers = "([{";
    constexpr std::string_view closers = ")]}";
    // Searching what is open must not take quadratic time.
    constexpr std::size_t most_open = 64;
    if (awaits(text)) {
      awaited_.resize(awaited_.rfind(text));
    } else if (text.size() == 1 && openers.find(text) != std::string_view::npos && awaited_.size() < most_open) {
      awaited_ += closers[openers.find(text)];
    }
  }

 private:
  std::string awaited_;
};

bool at_list_end(const Parser& p, const ListRules& list) { return p.at_end() || p.at(list.ends) || p.at(list.stops); }

bool at_likely_entry(const Parser& p, const ListRules& list) {
  return !list.is_separated && p.at(list.starts) && (p.starts_line() || current_kind(p).category == Category::Keyword);
}

bool ends_skipping(const Parser& p, const ListRules& list, const OpenBrackets& open) {
  if (open.is_empty()) return at_list_end(p, list) || p.at(list.separators) || at_likely_entry(p, list);
  if (open.awaits(current_kind(p).text)) return false;
  // A bracket that is never closed must not take the rest of the file. Braces can hold whole statements.
  if (open.has_braces()) return p.at_end() || (p.starts_line() && p.at(list.stops) && !list.is_separated);
  return at_list_end(p, list) || (!list.is_separated && p.at(list.separators));
}

void skip_to_next_entry(Parser& p, const ListRules& list, bool takes_one) {
  const Marker skipped = p.start();
  for (OpenBrackets open; takes_one || !ends_skipping(p, list, open); takes_one = false) {
    open.pass(current_kind(p).text);
    p.bump();
  }
  if (!list.is_separated) p.eat(list.separators);
  p.finish(skipped, CommonKind::Error);
  if (list.is_separated) p.eat(list.separators);
}

}  // namespace

bool recover_entry(Parser& p, const ListRules& list) {
  if (at_list_end(p, list)) return false;
  p.expected(list.entry);
  skip_to_next_entry(p, list, !p.at(list.separators));
  return true;
}

void skip_rest_of_entry(Parser& p, const ListRules& list) {
  if (!p.starts_line() && !list.separators.contains(p.previous_kind())) skip_to_next_entry(p, list, false);
}

void report_missing_name(Parser& p, SyntaxKind name) {
  const bool is_reserved = current_kind(p).category == Category::Keyword && !p.starts_line();
  p.expected(p.language().kinds[name].description, is_reserved ? "this word is reserved" : "");
  if (is_reserved) p.leaf(CommonKind::Error);
}

}  // namespace holly
