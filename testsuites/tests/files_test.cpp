// Suite files as people save them.
#include <gtest/gtest.h>

#include "scratch_folder.hpp"
#include "suites/suite.hpp"
#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

using namespace std::string_literals;

/// The problems as "line text|variable|lower|upper|reference", without empty fields at the end; or "line ! fault".
std::string listing(Suite& suite) {
    std::string all;
    while (const auto p = suite.next()) {
        std::string fields = fmt::format("{}|{}|{}|{}|{}", p->text, p->variable, p->lower, p->upper, p->reference);
        fields.erase(fields.find_last_not_of('|') + 1);
        all += fmt::format("{} {}\n", p->line, p->fault.empty() ? fields : "! " + p->fault);
    }
    return all;
}

std::string read(const std::string& name, const std::string& bytes, const BatchOptions& options = {}) {
    const ScratchFolder folder;
    Suite suite({folder.write(name, bytes)}, options);
    return listing(suite);
}

std::string utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t c : text) {
        for (const bool high : {big_endian, !big_endian}) bytes += static_cast<char>(high ? c >> 8 : c & 0xff);
    }
    return bytes;
}

struct FileCase {
    const char* name;
    std::string bytes;
    const char* problems;
};

void expect_read(std::initializer_list<FileCase> cases) {
    for (const auto& [name, bytes, problems] : cases) EXPECT_EQ(read(name, bytes), problems) << bytes;
}

TEST(SuiteFiles, EncodingsAndLineEndsGiveTheSameProblems) {
    for (const std::string& bytes : {
             "x²\nsin(x)\n"s,
             "x²\r\nsin(x)"s,
             "x²\rsin(x)\r"s,
             "\ufeffx²\nsin(x)\n"s,
             "x\xb2 # na\xefve\nsin(x)\n"s,
             " x²\u00a0\t\nsin(x)\n\n\x1a"s,
             utf16(u"\ufeffx²\r\nsin(x)\r\n", false),
             utf16(u"\ufeffx²\nsin(x)\n", true),
             utf16(u"x²\nsin(x)\n", false),
             utf16(u"x²\nsin(x)\n", true),
         }) {
        EXPECT_EQ(read("a.txt", bytes), "1 x²\n2 sin(x)\n") << bytes;
    }
}

TEST(SuiteFiles, CharactersAndLineEndsMayStraddleBlocks) {
    for (std::size_t length = 32760; length < 32770; ++length) {
        const std::u16string text = u"\ufeff#" + std::u16string(length, ' ') + u"\r\n\U0001d465\r\n";
        EXPECT_EQ(read("a.txt", utf16(text, false)), "2 \U0001d465\n");
        EXPECT_EQ(read("a.txt", '#' + std::string(2 * length + 1, ' ') + "\r\nπ\r\n"), "2 π\n");
    }
}

TEST(SuiteFiles, ACodePageIsNotGuessedWhereItMatters) {
    const std::string greek = "sin(\xf0*x)\n";
    EXPECT_NE(read("a.txt", greek).find("--encoding"), std::string::npos);
    EXPECT_EQ(read("a.txt", greek, {.encoding = "CP1253"}), "1 sin(π*x)\n");
    EXPECT_THROW(read("a.txt", greek, {.encoding = "Linear B"}), Error);
}

TEST(SuiteFiles, Tables) {
    expect_read({
        {"a.csv", "integrand,variable\nt^2,t\n", "2 t^2|t\n"},
        {"a.CSV", " Variable ; INTEGRAND \r\nt;atan2(t,1)\r\n", "2 atan2(t,1)|t\n"},
        {"a.csv", "sep=;\nMy integrals;;\n\nintegrand;lower;upper\n;;\nx;0;1\n", "6 x||0|1\n"},
        {"a.tsv", "id\tintegrand\treference\n7\t2*x\tx^2\n", "2 2*x||||x^2\n"},
        {"a.csv", "integrand,note\n\"atan2(x,\n1)\",\"a \"\"b\"\"\"\nx,\n", "2 atan2(x, 1)\n4 x\n"},
        {"a.csv", "integrand\natan2(x,1)\n'-x\nintegrand\n", "2 atan2(x,1)\n3 -x\n"},
        {"a.csv", "integrand,variable\natan2(x,1),x\n",
         "2 ! the row has 3 cells and the header 2; quote a cell that holds ','\n"},
        {"a.csv", "integrand,variable\n\"x,x\nt,t\n", "2 ! a quotation mark is never closed\n3 t|t\n"},
        {"a.csv", "integrand,equation\nx,y'=y\n,y'=x\n", "2 ! the row holds two problems\n3 y'=x\n"},
        {"a.csv", "integrand,lower,upper\nx,NaN,NA\nx,0,n/a\n",
         "2 x\n3 ! 'upper' is n/a: leave it empty, or write (n/a) for the quotient\n"},
        {"a.csv", "", ""},
    });
    EXPECT_THROW(read("a.csv", "formula\nx\n"), Error);
}

TEST(SuiteFiles, JsonLines) {
    expect_read({
        {"a.jsonl", R"({"Integrand": "x", "lower": 0.10, "upper": 1, "reference": null, "more": {"upper": 2}})",
         "1 x||0.10|1\n"},
        {"a.jsonl", "{\"integrand\": \"x\"\n\n{\"equation\": \"y'=y\"}\n",
         "1 ! not valid JSON, at column 18\n3 y'=y\n"},
        {"a.jsonl", "// exported\n[\n", "2 ! this is a JSON array; `jq -c '.[]'` turns it into JSON Lines\n"},
        {"a.jsonl", "[\"x\"]\n{}\n",
         "1 ! expected one JSON object on each line\n2 ! the row has no 'integrand' or 'equation'\n"},
    });
}

TEST(SuiteFiles, ColumnsHaveSynonyms) {
    expect_read({
        {"a.csv", "integrand,var,from,to\nt,t,0,1\n", "2 t|t|0|1\n"},
        {"a.csv", "integrand,Lower limit,upper_bound,Value\nx,0,1,1/2\n", "2 x||0|1|1/2\n"},
        {"a.csv", "integrand,from,lower,upper,reference,value\nx,Euler,0,1,a,b\n", "2 x||0|1|a\n"},
        {"a.csv", "```csv\nintegrand,lo,hi\nx,0,1\n```\n", "3 x||0|1\n"},
        {"a.csv", "integrand,from\nx,Euler\n", "2 x\n"},
        {"a.jsonl", R"({"integrand": "1", "value": "2", "integral": "x"})", "1 1||||x\n"},
        {"a.jsonl", R"({"integrand": "1", "integral": "x", "value": "2", "lower": 0, "upper": 2})", "1 1||0|2|2\n"},
    });
}

TEST(SuiteFiles, RubiLists) {
    expect_read({
        {"a.mac", "lst: '[\n/* [x,x,1,0], */\n[2*x,x,1,x^2],\n[f([a,b]),\nt,1,g(t),h(t)]]$\n",
         "3 2*x|x|||x^2\n4 f([a,b])|t|||g(t)\n"},
        {"a.m", "(* a (* nested *) {x, x, 1, 0} *)\n{Cot[x]^4, x, 3, x + a b}\n", "2 Cot[x]^4|x|||x + a b\n"},
        {"a.m", "{x, x, If[$VersionNumber<9, 1, 2], If[$VersionNumber<9, old, If[$VersionNumber>=11, new, mid]]}",
         "1 x|x|||new\n"},
        {"a.mac", "[x,x,1,x^2/2,\n[1,x,1,x],\n", "1 ! this entry lacks its closing ]\n2 1|x|||x\n"},
        {"a.mac", "[1,x,1,x],\n/* open\n[2,x,1,2*x]\n",
         "1 1|x|||x\n2 ! this comment is never closed, and hides the rest of the file\n"},
        {"a.mac", "sin(x)\n", "1 ! expected [integrand, variable, steps, answer] with balanced brackets\n"},
    });
}

TEST(SuiteFiles, BinaryDataIsNamed) {
    EXPECT_EQ(read("a.txt", "sin(x)\0\1\2\ncos(x)\n"s), "1 ! the line holds binary data, not text\n2 cos(x)\n");
}

TEST(SuiteFiles, SectionsAndShards) {
    const std::string text = "# First\n# a remark\na\nb # a note\n\n# Second part\nc\nd\ne\n";
    EXPECT_EQ(read("a.txt", text, {.section = "FIRST"}), "3 a\n4 b\n");
    EXPECT_EQ(read("a.txt", text, {.section = "remark"}), "");
    EXPECT_EQ(read("a.txt", text, {.shard = 1, .shards = 2}), "3 a\n7 c\n9 e\n");
    EXPECT_EQ(read("a.txt", text, {.shard = 2, .shards = 2}), "4 b\n8 d\n");
    EXPECT_EQ(read("a.txt", text, {.shard = 0, .shards = 2}), "4 b\n8 d\n");
    EXPECT_EQ(read("a.txt", text, {.section = "second", .shard = 2, .shards = 2}), "8 d\n");
    EXPECT_THROW(read("a.txt", text, {.shard = 3, .shards = 2}), Error);
    EXPECT_EQ(read("a.mac", "/* Powers */\n[a,x]\n/* p>0 */\n[b,x]\n/* Others */\n[c,x]", {.section = "powers"}),
              "2 a|x\n4 b|x\n");
}

TEST(SuiteFiles, AFolderIsSearchedInOrderAndABadFileCostsOneRecord) {
    const ScratchFolder folder;
    for (const char* name : {"c.txt", "a/z.txt", ".hidden/a.txt", "notes.md"}) folder.write(name, name);
    folder.write("b.csv", "no header\n");
    Suite suite({folder.path()}, {}, folder.write("results.jsonl", "{}\n"));
    const std::string expected = "1 a/z.txt\n1 ! no header row names a column 'integrand' or 'equation'\n1 c.txt\n";
    EXPECT_EQ(listing(suite), expected);
    suite.rewind();
    EXPECT_EQ(listing(suite), expected);
}

}  // namespace
}  // namespace antideriv::suites
