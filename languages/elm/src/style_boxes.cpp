#include "style_boxes.h"

namespace holly::elm {

Box row_or_indented(Layout& l, Box head, Boxes rest, bool broken) {
  broken = broken || !head.one_line() || !all_one_line(rest);
  const Gap gap = broken ? Gap::line(Indent::tab_stop(head)) : Gap::space(Indent::tab_stop(head));
  for (const Box& next : rest) head = l.join(head, gap, next);
  return head;
}

Box application(Layout& l, const Box& head, Boxes arguments, bool broken) {
  if (arguments.empty()) return head;
  return row_or_indented(l, row_or_indented(l, head, arguments.front()), arguments.subspan(1), broken);
}

Box pair(Layout& l, const Box& left, const Box& symbol, const Box& right, bool broken) {
  const Box head = row_or_indented(l, left, symbol);
  return broken ? l.indented(head, right) : row_or_indented(l, head, right);
}

Box bracketed(Layout& l, const Box& open, const Box& inner, const Box& close) {
  const Box opened = l.glued(open, inner);
  return inner.one_line() ? l.glued(opened, close) : l.stacked(opened, close);
}

Box comma_list(Layout& l, Boxes parts, bool padded, bool broken) {
  broken = broken || !all_one_line(parts);
  Box list = parts.front();
  const Indent under = Indent::under(list);
  const Gap inside_brackets = padded || broken ? Gap::space(under) : Gap::none(under);
  for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
    const bool is_comma = i % 2 == 0;
    const Gap before_entry = i == 1 ? inside_brackets : Gap::space(under);
    const Gap before_comma = broken ? Gap::line(under) : Gap::none(under);
    list = l.join(list, is_comma ? before_comma : before_entry, parts[i]);
  }
  return l.join(list, broken ? Gap::line(under) : inside_brackets, parts.back());
}

std::size_t qualified_name(Layout& l, Box& name) {
  std::size_t next = 1;
  for (name = l[0]; next + 1 < l.size() && l[next - 1].kind == Kind::Qualifier; next += 2) {
    name = l.glued(l.glued(name, l[next]), l[next + 1]);
  }
  return next;
}

}  // namespace holly::elm
