#include <holly/fmt/style.h>

namespace holly {
namespace {

void list_with_padding(Layout& l, std::uint8_t padding) {
  const std::size_t closer = l.size() - 1;
  const Indent inside = Indent::level(l[0]);
  const Indent outside = Indent::level(l[0], 0);
  if (closer == 1) return l.gap(closer, Gap::none(outside).closing());
  const Group group = l.group(0, closer, l.had_line_end());
  const auto is_separator = [](std::size_t index) { return index % 2 == 0; };
  l.gap(1, group.gap(padding, inside));
  for (std::size_t i = 2; i < closer; ++i) l.gap(i, is_separator(i) ? Gap::none() : group.gap(1, inside, 1));
  l.gap(closer, group.gap(padding, outside).closing());
  l.trailing_separator(closer, /*add=*/!is_separator(closer - 1));
}

}  // namespace

void bracketed_list(Layout& layout) { list_with_padding(layout, 0); }
void padded_list(Layout& layout) { list_with_padding(layout, 1); }

}  // namespace holly
