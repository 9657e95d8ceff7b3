#pragma once

#include <holly/haskell/kinds.h>

namespace holly::haskell::tokens {

/// A soft keyword is a variable wherever it is not syntax.
inline constexpr KindSet variable = Kinds::soft_keywords | KindSet{Kind::VarId};
inline constexpr KindSet constructor{Kind::ConId, Kind::QualifiedConId};
inline constexpr KindSet identifier = variable | constructor | KindSet{Kind::QualifiedVarId};

inline constexpr KindSet arrow_tail{Kind::LeftTail, Kind::LeftDoubleTail, Kind::RightTail, Kind::RightDoubleTail};
inline constexpr KindSet dollar{Kind::Dollar, Kind::DoubleDollar};
inline constexpr KindSet symbol = Kinds::operators - KindSet{Kind::At};
inline constexpr KindSet constructor_symbol{Kind::ConSym, Kind::QualifiedConSym};
/// The symbols that name a constructor when in parentheses. `(->)` can be passed as a term.
inline constexpr KindSet parenthesised_constructor = constructor_symbol | KindSet{Kind::Arrow};
inline constexpr KindSet parenthesised_name = symbol | parenthesised_constructor;
/// Whatever the tree holds as a VarSym where it is an operator.
inline constexpr KindSet variable_symbol = symbol - constructor_symbol - KindSet{Kind::QualifiedVarSym};
inline constexpr KindSet operator_start = symbol | KindSet{Kind::Backquote};

inline constexpr KindSet literal{Kind::Integer, Kind::Float, Kind::Char, Kind::String};

inline constexpr KindSet typed_quote_open{Kind::TypedQuoteOpen, Kind::TypedExprQuoteOpen};
inline constexpr KindSet quote_open =
    typed_quote_open |
    KindSet{Kind::QuoteOpen, Kind::ExprQuoteOpen, Kind::DeclQuoteOpen, Kind::TypeQuoteOpen, Kind::PatQuoteOpen};
/// The pragmas that can stand among local declarations.
inline constexpr KindSet signature_pragma{Kind::InlineOpen, Kind::SpecialiseOpen, Kind::SccOpen, Kind::MinimalOpen,
                                          Kind::CompleteOpen};
inline constexpr KindSet top_level_pragma{Kind::RulesOpen, Kind::WarningOpen, Kind::AnnOpen};
inline constexpr KindSet opening =
    quote_open | signature_pragma | top_level_pragma | KindSet{Kind::LParen,     Kind::LBracket,       Kind::LBrace,
                                                               Kind::BananaOpen, Kind::QuasiQuoteOpen, Kind::UnpackOpen,
                                                               Kind::SourceOpen, Kind::OverlapOpen,    Kind::CTypeOpen};
inline constexpr KindSet closing{Kind::RParen,          Kind::RBracket,    Kind::RBrace,     Kind::QuoteClose,
                                 Kind::TypedQuoteClose, Kind::BananaClose, Kind::PragmaClose};

/// What can start a constructor's or a function's argument in a pattern.
inline constexpr KindSet atomic_pattern_start =
    variable | constructor | literal | dollar |
    KindSet{Kind::Underscore, Kind::LParen, Kind::LBracket, Kind::Bang, Kind::Tilde, Kind::At, Kind::QuasiQuoteOpen};
inline constexpr KindSet pattern_start = atomic_pattern_start | KindSet{Kind::Minus};
/// What a pattern can hold outside brackets.
inline constexpr KindSet in_pattern = pattern_start | constructor_symbol | KindSet{Kind::Backquote, Kind::LBrace};

/// What a type can hold outside brackets, less and with its arrows.
inline constexpr KindSet in_type_operand =
    identifier | operator_start | literal |
    KindSet{Kind::Underscore, Kind::LParen, Kind::LBracket,   Kind::LBrace,
            Kind::At,         Kind::Tick,   Kind::UnpackOpen, Kind::QuasiQuoteOpen};
inline constexpr KindSet in_type = in_type_operand | KindSet{Kind::Arrow, Kind::FatArrow, Kind::LinearArrow};

inline constexpr KindSet atom_start =
    identifier | literal | dollar | quote_open |
    KindSet{Kind::Underscore, Kind::LParen,         Kind::LBracket,    Kind::ImplicitVar, Kind::Label, Kind::Tick,
            Kind::DoubleTick, Kind::QuasiQuoteOpen, Kind::BananaOpen,  Kind::Backslash,   Kind::LetKw, Kind::IfKw,
            Kind::CaseKw,     Kind::DoKw,           Kind::QualifiedDo, Kind::Invalid};
inline constexpr KindSet statement_start = atom_start | pattern_start | KindSet{Kind::SccOpen};

inline constexpr KindSet deriving_strategy{Kind::StockKw, Kind::AnyclassKw, Kind::NewtypeKw};
inline constexpr KindSet fixity{Kind::InfixKw, Kind::InfixlKw, Kind::InfixrKw};
inline constexpr KindSet local_declaration_start =
    pattern_start | fixity | signature_pragma |
    KindSet{Kind::ImplicitVar, Kind::Percent, Kind::QualifiedVarId, Kind::Invalid};
inline constexpr KindSet member_start =
    local_declaration_start | KindSet{Kind::TypeKw, Kind::DataKw, Kind::NewtypeKw, Kind::DefaultKw};
inline constexpr KindSet declaration_start =
    member_start | atom_start | top_level_pragma | KindSet{Kind::ClassKw, Kind::InstanceKw, Kind::DerivingKw};

}  // namespace holly::haskell::tokens
