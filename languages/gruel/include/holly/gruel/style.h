#pragma once

namespace holly {
struct Style;
}

namespace holly::gruel {

/// Gruel's one style, which is close to rustfmt's.
const Style& style();

}  // namespace holly::gruel
