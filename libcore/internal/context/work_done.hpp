#pragma once

namespace antideriv {

/// The work that checkpoint() has counted on this thread. Only differences mean anything.
long work_done();

}  // namespace antideriv
