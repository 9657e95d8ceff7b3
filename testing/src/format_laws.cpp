#include <holly/testing/laws.h>
