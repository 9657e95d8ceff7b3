find_package(nlohmann_json 3.11 REQUIRED)

holly_library(lsp USES holly::parser holly::registry PRIVATE holly::fmt
                                                             $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_compile_definitions(holly-lsp PRIVATE HOLLY_VERSION="${PROJECT_VERSION}")
