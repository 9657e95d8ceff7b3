holly_language(elm USES holly::unicode)
