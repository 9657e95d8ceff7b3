find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)

holly_library(lsp
  USES holly::parser holly::registry holly::fmt
  PRIVATE holly::names holly::patterns Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_compile_definitions(holly-lsp PRIVATE HOLLY_VERSION="${PROJECT_VERSION}")
