#include "series/provisos.hpp"

#include <algorithm>

#include "context/attachments.hpp"

namespace antideriv {
namespace {

struct ProvisoListener {
    std::shared_ptr<Exprs> nonzero;
};

Exprs* proviso_list(const Context& context) {
    const auto* listener = Attachments::find<ProvisoListener>(context);
    return listener != nullptr ? listener->nonzero.get() : nullptr;
}

}  // namespace

Context Provisos::listening(Context context) const {
    Attachments::edit<ProvisoListener>(context).nonzero = nonzero_;
    return context;
}

void rely_on_nonzero(const Expr& e, const Context& context) {
    Exprs* const known = proviso_list(context);
    if (known == nullptr || is_constant(e)) return;
    if (std::find(known->begin(), known->end(), e) == known->end()) known->push_back(e);
}

bool collects_provisos(const Context& context) { return proviso_list(context) != nullptr; }

Context without_provisos(Context context) {
    if (collects_provisos(context)) Attachments::edit<ProvisoListener>(context).nonzero = nullptr;
    return context;
}

}  // namespace antideriv
