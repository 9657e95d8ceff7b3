#pragma once

#include <holly/cst/result.h>

#include "options.h"
#include "report.h"

namespace holly::cli {

/// The name that the program was called by.
std::string called_name(std::span<const std::string> arguments);

/// The options, or what to print in place of running: help, the version, or what is wrong with the call.
Result<Options, Report> parse_arguments(std::span<const std::string> arguments,
                                        std::span<const LanguageSupport> languages);

}  // namespace holly::cli
