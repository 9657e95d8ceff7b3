#include "json.h"

namespace json {

// "key": 1
static void member(holly::Layout& l) { l.gap(1, holly::Gap::none()); }

constexpr auto rules = holly::layout_rules<kind_table>({
    {{Kind::Object}, holly::padded_list},
    {{Kind::Array}, holly::bracketed_list},
    {{Kind::Member}, member},
    {{Kind::Document, Kind::Literal}, holly::tight},
});

const holly::Style& style() {
  static constexpr holly::Style json{.language = language, .rules = rules, .indent_width = 2, .max_width = 80};
  return json;
}

}  // namespace json
