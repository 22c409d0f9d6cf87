-- The C interface through LuaJIT's foreign-function interface: luajit example.lua
local ffi = require("ffi")

ffi.cdef [[
typedef struct antideriv_context antideriv_context;
typedef struct antideriv_result antideriv_result;
antideriv_context* antideriv_context_new(void);
void antideriv_context_free(antideriv_context*);
antideriv_result* antideriv_set(antideriv_context*, const char* option, const char* value);
antideriv_result* antideriv_integrate(antideriv_context*, const char* f, const char* x, const char* low,
                                      const char* high);
antideriv_result* antideriv_solve_ode(antideriv_context*, const char* equation, const char* conditions);
antideriv_result* antideriv_check_integral(antideriv_context*, const char* answer, const char* f, const char* x,
                                           const char* low, const char* high);
const char* antideriv_get(const antideriv_result*, const char* field, size_t index);
void antideriv_result_free(antideriv_result*);
]]
local lib = ffi.load("antideriv-c")

-- Copies the fields into a table of lists, and frees the result.
local function take(result)
    local fields = {}
    for _, name in ipairs { "status", "answer", "conditions", "verdict", "message" } do
        local items = {}
        while lib.antideriv_get(result, name, #items) ~= nil do
            items[#items + 1] = ffi.string(lib.antideriv_get(result, name, #items))
        end
        fields[name] = items
    end
    lib.antideriv_result_free(result)
    if fields.status[1] == "error" then error(fields.message[1]) end
    return fields
end

local context = lib.antideriv_context_new()
take(lib.antideriv_set(context, "timeout", "60"))

print(take(lib.antideriv_integrate(context, "2*x*cos(x^2)", "x", nil, nil)).answer[1])

local area = take(lib.antideriv_integrate(context, "exp(-a*x)", "x", "0", "inf"))
print(area.answer[1] .. " provided that " .. table.concat(area.conditions, " and "))

for _, solution in ipairs(take(lib.antideriv_solve_ode(context, "y'' + y = 0", "[y(0) = 0, y'(0) = 1]")).answer) do
    print(solution)
end

print(take(lib.antideriv_check_integral(context, "x^2/2", "abs(x)", "x", nil, nil)).verdict[1])

lib.antideriv_context_free(context)
