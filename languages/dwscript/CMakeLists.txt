holly_language(dwscript)
