#include "model/lattice.h"
