#pragma once

#include "antideriv/context.hpp"

namespace antideriv {

/// State that a layer keeps in a context (assumptions, rules, advice), found by its type and copied on write.
struct Attachments {
    /// Null if the context has none.
    template <class T>
    static const T* find(const Context& context) {
        for (const auto& attachment : context.attachments_) {
            if (*attachment.type == typeid(T)) return static_cast<const T*>(attachment.value.get());
        }
        return nullptr;
    }

    template <class T>
    static T& edit(Context& context) {
        for (auto& [type, value] : context.attachments_) {
            if (*type != typeid(T)) continue;
            if (value.use_count() > 1) value = std::make_shared<T>(*static_cast<const T*>(value.get()));
            return *static_cast<T*>(value.get());
        }
        context.attachments_.push_back({&typeid(T), std::make_shared<T>()});
        return *static_cast<T*>(context.attachments_.back().value.get());
    }
};

}  // namespace antideriv
