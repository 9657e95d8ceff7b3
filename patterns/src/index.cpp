#include "index.h"

#include <holly/cst/text.h>
#include <holly/edit/precedence.h>

#include <algorithm>

namespace holly::patterns_detail {
namespace {

bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char byte : text) bits |= static_cast<unsigned char>(byte);
  return bits < 0x80;
}

/// A key that equal names share. Where case is ignored, all names beyond ASCII have one.
std::string key_of(const Language& language, std::string_view name) {
  if (!language.ignores_case) return std::string(name);
  return is_ascii(name) ? lower_case(name) : "\xFF";
}

std::size_t last_byte_of(const Language& language, std::string_view name) {
  const char last = language.ignores_case ? key_of(language, name).back() : name.back();
  return static_cast<unsigned char>(last);
}

const Shape* find_anchor(const Reading& pattern, const Terms& terms) {
  for (const Category wanted : {Category::Identifier, Category::Operator, Category::Keyword}) {
    const auto is_wanted = [&](const Shape* shape) {
      return shape->form == Shape::Form::Leaf && terms.language().kinds[shape->kind].category == wanted;
    };
    if (const auto found = std::ranges::find_if(pattern.shapes, is_wanted); found != pattern.shapes.end())
      return *found;
  }
  return nullptr;
}

/// Empty where the code may spell it otherwise, other than beyond ASCII.
std::string_view spelling_of(const Shape* anchor, const Terms& terms) {
  if (anchor == nullptr || terms.language().ignores_case) return {};
  return terms.is_name(anchor->kind) ? terms.name_of(anchor->term()) : terms.language().kinds[anchor->kind].text;
}

/// In code, each argument of a call can add a level: `((f a) b) $ c`.
std::size_t reach_of(const Reading& pattern, const Shape& anchor) {
  constexpr std::size_t levels_of_a_run = 8;
  std::size_t reach = 0;
  for (const Shape* const shape : pattern.shapes) {
    if (shape == &anchor || !shape->inner.range().contains(anchor.inner.range())) continue;
    if (shape->form != Shape::Form::Call) {
      ++reach;
      continue;
    }
    for (const Shape& part : std::span(shape->parts).subspan(1))
      reach += part.form == Shape::Form::Run ? levels_of_a_run : 1;
  }
  return reach;
}

KindSet root_kinds(const Reading& pattern) {
  const Shape& root = pattern.root();
  const PrecedenceRules* const precedence = pattern.syntax.language->precedence;
  if (root.form == Shape::Form::Node) return {root.kind};
  const auto is_run = [](const Shape& part) { return part.form == Shape::Form::Run; };
  if (root.is_hole() || std::ranges::all_of(std::span(root.parts).subspan(1), is_run))
    return pattern.draft->attempt.sort.kinds;
  KindSet kinds{root.kind};
  if (precedence != nullptr) kinds = kinds | precedence->binary;
  if (precedence != nullptr && precedence->fixities != nullptr) kinds = kinds | precedence->fixities->chains;
  return kinds;
}

}  // namespace

void PatternIndex::add(const Reading& pattern, std::size_t number) {
  if (syntax_ == nullptr) syntax_ = &pattern.syntax;
  const Terms terms(pattern.syntax, pattern.draft->parse.tree());
  const Language& language = terms.language();
  const Shape* const anchor = find_anchor(pattern, terms);
  const std::size_t index = entries_.size();
  entries_.push_back({number, root_kinds(pattern), anchor != nullptr ? reach_of(pattern, *anchor) : 0});

  const bool is_by_name = anchor != nullptr && terms.is_name(anchor->kind);
  const std::string_view spelling = spelling_of(anchor, terms);
  sole_anchor_ = index == 0 || spelling == sole_anchor_ ? spelling : std::string_view();
  if (is_by_name) {
    by_name_[key_of(language, terms.name_of(anchor->term()))].push_back(index);
    last_bytes_[last_byte_of(language, terms.name_of(anchor->term()))] = true;
  }
  for (std::size_t i = 0; i < language.kinds.size(); ++i) {
    const auto kind = static_cast<SyntaxKind>(i);
    if (is_by_name) {
      if (terms.is_name(kind)) name_kinds_.insert(kind);
    } else if (anchor != nullptr ? kind == anchor->kind : entries_.back().kinds.contains(kind)) {
      by_kind_[kind].push_back(index);
      keyed_kinds_.insert(kind);
    }
  }

  Words& words = words_.emplace_back();
  for (const Shape* const shape : pattern.shapes) {
    if (shape->form != Shape::Form::Leaf) continue;
    if (terms.is_name(shape->kind)) words.names.push_back(key_of(language, terms.name_of(shape->term())));
    if (const std::string_view text = language.kinds[shape->kind].text; !text.empty()) words.fixed.push_back(text);
  }
}

bool PatternIndex::may_match(std::string_view text) const {
  // Each pattern costs a scan of the text, and many would cost more than parsing it.
  constexpr std::size_t most_patterns = 16;
  if (words_.size() > most_patterns) return true;
  std::string folded;
  if (syntax_->language->ignores_case) {
    if (!is_ascii(text)) return true;
    folded = lower_case(text);
    text = folded;
  }
  const auto holds = [text](std::string_view word) { return text.find(word) != std::string_view::npos; };
  return std::ranges::any_of(words_, [&](const Words& words) {
    return std::ranges::all_of(words.names, holds) && (std::ranges::all_of(words.fixed, holds) || !is_ascii(text));
  });
}

std::span<const std::size_t> PatternIndex::entries_for(std::string_view token, const Terms& terms) const {
  const Language& language = terms.language();
  if (!last_bytes_[last_byte_of(language, token)]) return {};
  const std::string_view name = terms.unqualified(token);
  const auto found = language.ignores_case ? by_name_.find(key_of(language, name)) : by_name_.find(name);
  return found == by_name_.end() ? std::span<const std::size_t>() : found->second;
}

/// Whether the text shows at a glance that a name of the pattern, beside its anchor, is not in `range`.
bool PatternIndex::lacks_a_name(std::size_t entry, TextRange range, std::string_view text) const {
  // Nodes nest, so reading the text of long ones could take quadratic time.
  constexpr std::uint32_t longest_glance = 2048;
  const std::vector<std::string>& names = words_[entry].names;
  if (text.empty() || names.size() < 2 || range.size() > longest_glance || syntax_->language->ignores_case) {
    return false;
  }
  const std::string_view code = text.substr(range.start, range.size());
  return std::ranges::any_of(names, [code](std::string_view name) { return code.find(name) == std::string::npos; });
}

void PatternIndex::add_above(const SyntaxElement& anchor, std::span<const std::size_t> entries, std::string_view text,
                             std::vector<Candidate>& found) const {
  for (const std::size_t index : entries) {
    const Entry& entry = entries_[index];
    if (anchor.is_node()) found.push_back({*anchor.as_node(), entry.number});
    std::size_t levels = 0;
    for (std::optional<SyntaxNode> node = anchor.parent(); node && levels < entry.reach; node = node->parent()) {
      if (inside_parentheses(*node)) continue;
      if (entry.kinds.contains(node->kind()) && !lacks_a_name(index, node->range(), text)) {
        found.push_back({*node, entry.number});
      }
      ++levels;
    }
  }
}

/// Where the text in `range` spells the anchor, if all the patterns have that one. That is far quicker than a walk of
/// the tree as long as the places are few, since going down to each costs the tree's depth.
std::optional<std::vector<std::uint32_t>> PatternIndex::find_sole_anchor(TextRange range, std::string_view text) const {
  constexpr std::size_t most_places = 256;
  if (text.empty() || sole_anchor_.empty()) return std::nullopt;
  const std::string_view code = text.substr(range.start, range.size());
  if (by_name_.empty() && !is_ascii(code)) return std::nullopt;
  std::vector<std::uint32_t> offsets;
  for (std::size_t at = code.find(sole_anchor_); at != std::string_view::npos; at = code.find(sole_anchor_, at + 1)) {
    if (offsets.size() == most_places) return std::nullopt;
    offsets.push_back(range.start + static_cast<std::uint32_t>(at));
  }
  return offsets;
}

std::vector<Candidate> PatternIndex::candidates(const SyntaxNode& top, const Terms& terms,
                                                std::string_view text) const {
  std::vector<Candidate> found;
  const auto consider = [&](const SyntaxElement& element) {
    const SyntaxKind kind = element.kind();
    if (keyed_kinds_.contains(kind)) add_above(element, by_kind_.find(kind)->second, text, found);
    if (name_kinds_.contains(kind)) add_above(element, entries_for(element.as_token()->text(), terms), text, found);
  };
  if (const std::optional<std::vector<std::uint32_t>> offsets = find_sole_anchor(top.range(), text)) {
    for (const std::uint32_t offset : *offsets) consider(*top.token_at(offset));
  } else {
    for (const SyntaxElement element : top.elements()) consider(element);
  }
  const auto order = [](const Candidate& candidate) {
    const TextRange range = candidate.node.range();
    return std::tuple(range.start, ~range.end, candidate.node.kind(), candidate.pattern);
  };
  std::ranges::sort(found, {}, order);
  found.erase(std::ranges::unique(found, {}, order).begin(), found.end());
  return found;
}

}  // namespace holly::patterns_detail
