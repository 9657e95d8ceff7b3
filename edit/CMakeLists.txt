holly_library(edit USES holly::tree)

# The tree with its editor, which is what <holly/cst/...> declares.
add_library(holly-cst INTERFACE)
add_library(holly::cst ALIAS holly-cst)
set_target_properties(holly-cst PROPERTIES EXPORT_NAME cst)
target_link_libraries(holly-cst INTERFACE holly::edit holly::tree)
