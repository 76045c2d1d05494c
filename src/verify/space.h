#include "verify/system/space.h"
