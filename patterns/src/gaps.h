#pragma once

#include "instance.h"

namespace holly::patterns_detail {

/// Gives the first `count` parts of `shape`, which is in the model of `snippet`, the gaps of the code whose places they
/// take.
void keep_gaps(Snippet& snippet, const Shape& shape, std::size_t count, const Alignment& alignment,
               const Binding& binding, const Terms& terms);

}  // namespace holly::patterns_detail
