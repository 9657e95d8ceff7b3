#pragma once

#include <holly/dwscript/kinds.h>
#include <holly/edit/precedence.h>
#include <holly/edit/spacing.h>

#include <array>

namespace holly::dwscript {

/// Higher binds tighter. Every binary operator associates to the left.
enum Tightness : std::uint8_t { NoOperator, Comparison, Sum, Product, Prefixed, Suffixed };

inline constexpr auto levels = std::to_array<PrecedenceLevel>({
    {{Kind::Eq, Kind::NotEq, Kind::EqEq, Kind::BangEq, Kind::EqEqEq, Kind::Less, Kind::LessEq, Kind::Greater,
      Kind::GreaterEq, Kind::InKw, Kind::IsKw, Kind::ImplementsKw, Kind::ImpliesKw, Kind::PlusPlus, Kind::MinusMinus},
     Comparison},
    {{Kind::Plus, Kind::Minus, Kind::OrKw, Kind::XorKw, Kind::NotKw}, Sum},
    {{Kind::Star, Kind::Slash, Kind::ModKw, Kind::DivKw, Kind::AndKw, Kind::Caret, Kind::AsKw, Kind::LessLess,
      Kind::GreaterGreater, Kind::Coalesce, Kind::ShlKw, Kind::ShrKw, Kind::SarKw},
     Product},
    {{Kind::UnaryExpr, Kind::IfExpr, Kind::LambdaExpr, Kind::AnonymousRoutine, Kind::AnonymousRecord,
      Kind::AnonymousClass},
     Prefixed},
});

extern const PrecedenceRules precedence_rules;
extern const SpacingRules spacing_rules;

}  // namespace holly::dwscript
