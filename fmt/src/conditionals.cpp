// A conditional's directives belong together, though the tree has them as trivia in any of its gaps.

#include <algorithm>
#include <ranges>

#include "passes.h"

namespace holly::fmt_detail {
namespace {

bool may_end_line(const Gap& gap) { return gap.min_line_ends != 0 || gap.group != 0; }

bool is_inline(const Document& document, const Conditional& conditional) {
  return !conditional.holds_disabled_lines &&
         document.atoms[conditional.opener].line == document.atoms[conditional.closer].line;
}

/// The line end that was meant for the conditional's first token goes before its opener, and the others are dropped.
void keep_on_one_line(Document& document, const Conditional& conditional) {
  Gap& before = document.gap(conditional.opener);
  bool is_first_token = true;
  for (std::uint32_t i = conditional.opener + 1; i <= conditional.closer; ++i) {
    const Atom& atom = document.atoms[i];
    Gap& gap = document.gap(i);
    if (may_end_line(gap) && is_first_token && atom.role == Role::Token) {
      before.indent = gap.indent;
      before.group = gap.group;
      before.closes_body = gap.closes_body;
      before.min_line_ends = std::max(before.min_line_ends, gap.min_line_ends);
    }
    if (gap.min_line_ends != 0) gap.spaces = document.atoms[i - 1].end == atom.offset ? 0 : 1;
    gap.min_line_ends = 0;
    gap.group = 0;
    if (atom.role == Role::Token) is_first_token = false;
  }
}

/// Disabled lines cannot move, so neither can the directives around them. Other directives line up with their opener.
void keep_in_one_column(Document& document, const Conditional& conditional) {
  const auto place = [&](std::uint32_t index) {
    if (!document.starts_source_line(index)) return;
    if (conditional.holds_disabled_lines) {
      document.atoms[index].keep(KeptIndentation);
    } else if (index != conditional.opener && document.starts_source_line(conditional.opener)) {
      document.gap(index).indent = {conditional.opener, Indent::From::Line, 0};
    }
  };
  place(conditional.opener);
  std::ranges::for_each(conditional.between, place);
  place(conditional.closer);
}

}  // namespace

void find_conditionals(Document& document, const Style& style) {
  struct Open {
    Conditional conditional;
    std::size_t comments_before;
  };
  std::vector<Open> open;
  for (std::size_t count = 0; count < document.comments.size(); ++count) {
    const std::uint32_t index = document.comments[count];
    Atom& atom = document.atoms[index];
    if (atom.role == Role::Verbatim && !open.empty() && document.takes_lines(index)) {
      open.back().conditional.holds_disabled_lines = true;
    }
    if (atom.role != Role::Directive) continue;
    if (document.starts_source_line(index) && document.takes_lines(index)) atom.keep(KeptIndentation);

    const ConditionalPart part = style.conditional_part(document.text(index));
    if (part == ConditionalPart::Opener) open.push_back({{index, index, {}}, count});
    if (open.empty()) continue;
    Conditional& conditional = open.back().conditional;
    if (part == ConditionalPart::Branch) conditional.between.push_back(index);
    if (part != ConditionalPart::Closer) continue;
    conditional.closer = index;
    if (index - conditional.opener > count - open.back().comments_before) {
      document.atoms[conditional.opener].tie = Tie::OpensCode;
      atom.tie = Tie::ClosesCode;
    }
    document.conditionals.push_back(std::move(conditional));
    open.pop_back();
  }
}

void settle_conditionals(Document& document) {
  // Outer conditionals come first this way round, and one that is inline takes care of all those in it.
  std::uint32_t settled_from = UINT32_MAX;
  for (const Conditional& conditional : std::views::reverse(document.conditionals)) {
    if (conditional.opener > settled_from) continue;
    if (is_inline(document, conditional)) {
      keep_on_one_line(document, conditional);
      settled_from = conditional.opener;
    } else {
      keep_in_one_column(document, conditional);
    }
  }
}

}  // namespace holly::fmt_detail
