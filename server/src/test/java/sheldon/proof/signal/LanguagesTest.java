package sheldon.proof.signal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguagesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "src/test/java/a/Helper.java",
                "app/src/androidTest/A.kt",
                "ui/a.spec.tsx",
                "ui/__snapshots__/a.snap",
                "app/tests.py",
                "test_a.py",
                "pkg/a_test.go",
                "pkg/testdata/a.json",
                "tests/cli.rs",
                "spec/a_spec.rb",
                "Shop.Tests/Cart.cs",
                "Tests/ShopTests/Cart.swift",
                "out/a.golden",
                "test.sh",
                "run-tests.sh"
            })
    void testsAndTheirDataAreKnownByPath(String path) {
        assertThat(TestLayout.isTest(path)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "src/main/java/AbTest.java",
                "latest/a.js",
                "Contest.cs",
                "spec/openapi.yaml",
                "tests/README.md",
                "attest.py"
            })
    void lookAlikesAreNoTests(String path) {
        assertThat(TestLayout.isTest(path)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            java  | @Test @Disabled("later") void a() {}    | items.stream().skip(1)
            java  | assumeTrue(false);                      | @JsonIgnore int a;
            java  | @org.junit.Ignore                       | // @Disabled
            kt    | @Ignore fun a() {}                      | val s = "@Ignore"
            js    | it.skip('a', () => {})                  | query.skip(10)
            ts    | test.describe.only('a', f)              | find({ skip: true })
            js    | xit('a', f)                             | process.exit('a')
            js    | fit("a", f)                             | fit(model)
            mjs   | test('a', { skip: true }, () => {})     | cursor.it.skip(1)
            js    | this.skip();                            | this.skip(3);
            py    | pytestmark = pytest.mark.xfail          | reader.skip(2)
            py    | @unittest.skipIf(True, "x")             | # @unittest.skip
            go    | t.Skip("later")                         | reader.Skip(4)
            go    | //go:build ignore                       | // t.Skip()
            rs    | #[ignore = "slow"]                      | iter.skip(1)
            rb    | skip "later"                            | skip = 3
            rb    | it "works", :focus do                   | expect(a).to be_pending
            rb    | xit "works" do                          | exit 1
            cs    | [Fact(Skip = "later")]                  | items.Skip(1)
            cs    | [Test, Ignore("later")]                 | [JsonIgnore]
            swift | throw XCTSkip("later")                  | button.disabled(true)
            swift | @Test(.disabled("later")) func a() {}   | @Test func skips() {}
            """)
    void aMarkerIsToldFromItsLookAlike(String extension, String marker, String innocent) {
        SkipSyntax language = SkipSyntax.of("a." + extension).orElseThrow();

        assertThat(language.marks(marker)).isTrue();
        assertThat(language.marks(innocent)).isFalse();
    }
}
