holly_library(json USES holly::cst)

# Only the reader's source sees these headers, so users of the library do not need them.
find_package(nlohmann_json 3.11 REQUIRED)
target_link_libraries(holly-json PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
