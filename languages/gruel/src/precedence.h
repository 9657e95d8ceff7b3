#pragma once

#include <holly/edit/precedence.h>
#include <holly/edit/spacing.h>
#include <holly/gruel/kinds.h>

#include <array>

namespace holly::gruel {

/// Above every binary operator.
enum Tightness : std::uint8_t { Prefixed = 10, Suffixed };

inline constexpr auto levels = std::to_array<PrecedenceLevel>({
    {{Kind::PipePipe}, 1},
    {{Kind::AmpAmp}, 2},
    {{Kind::Pipe}, 3},
    {{Kind::Caret}, 4},
    {{Kind::Amp}, 5},
    {{Kind::EqEq, Kind::BangEq, Kind::Lt, Kind::Gt, Kind::LtEq, Kind::GtEq}, 6},
    {{Kind::LtLt, Kind::GtGt}, 7},
    {{Kind::Plus, Kind::Minus}, 8},
    {{Kind::Star, Kind::Slash, Kind::Percent}, 9},
    {{Kind::UnaryExpr, Kind::ReturnExpr}, Prefixed},
});

extern const PrecedenceRules precedence_rules;
extern const SpacingRules spacing_rules;

}  // namespace holly::gruel
