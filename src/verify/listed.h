#include "verify/system/listed.h"
