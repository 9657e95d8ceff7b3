#pragma once

#include <holly/edit/precedence.h>
#include <holly/edit/spacing.h>
#include <holly/elm/kinds.h>

#include <array>

namespace holly::elm {

/// Above every operator, from the loosest: the forms that run to the end of their expression, and so on.
enum Tightness : std::uint8_t { OpenForm = 20, Application, Negation, Term, Accessible };

/// The fixities that Elm's core packages declare, each one higher, and then the other forms. Types and patterns share
/// the scale.
inline constexpr auto levels = std::to_array<PrecedenceLevel>({
    {{Kind::LeftPipe}, 1, Associativity::Right},
    {{Kind::RightPipe}, 1},
    {{Kind::Or}, 3, Associativity::Right},
    {{Kind::And}, 4, Associativity::Right},
    {{Kind::EqualEqual, Kind::NotEqual, Kind::Less, Kind::Greater, Kind::LessEqual, Kind::GreaterEqual},
     5,
     Associativity::None},
    {{Kind::Append, Kind::Cons}, 6, Associativity::Right},
    {{Kind::Keep}, 6},
    {{Kind::Plus, Kind::Minus, Kind::Skip}, 7},
    {{Kind::Star, Kind::Slash, Kind::SlashSlash}, 8},
    {{Kind::PathSlash}, 8, Associativity::Right},
    {{Kind::Caret}, 9, Associativity::Right},
    {{Kind::PathQuery}, 9},
    {{Kind::ComposeLeft}, 10},
    {{Kind::ComposeRight}, 10, Associativity::Right},
    {{Kind::OtherOperator}, 11},

    {{Kind::AliasPattern}, 1},
    {{Kind::ConsPattern, Kind::FunctionType}, 2},
    {{Kind::LambdaExpr, Kind::IfExpr, Kind::CaseExpr, Kind::LetExpr}, OpenForm},
    {{Kind::CallExpr}, Application},
    {{Kind::NegateExpr}, Negation},
    {{Kind::Literal, Kind::ListExpr, Kind::Accessor}, Term},
});

extern const PrecedenceRules precedence_rules;
extern const SpacingRules spacing_rules;

}  // namespace holly::elm
