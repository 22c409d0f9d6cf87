#pragma once

#include "cre/compact.hpp"
