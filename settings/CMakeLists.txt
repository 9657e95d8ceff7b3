holly_library(settings USES holly::registry holly::fmt PRIVATE holly::system)
holly_use_toml(holly-settings)
