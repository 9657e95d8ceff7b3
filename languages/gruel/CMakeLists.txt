holly_language(gruel)
