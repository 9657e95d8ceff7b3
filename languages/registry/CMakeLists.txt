holly_library(registry USES holly::parser $<TARGET_NAME_IF_EXISTS:holly::refactor>)
target_include_directories(holly-registry PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/refactor/include>)
add_subdirectory(builtin)
