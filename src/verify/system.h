#include "verify/system/system.h"
